"""The visitor's data: uploads, datasets, the link, and what the browser keeps."""
