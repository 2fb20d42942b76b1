"""What the pages share: the frame around them, the dataset, the settings, waiting, charts and players."""
