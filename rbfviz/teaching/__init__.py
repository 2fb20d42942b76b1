"""What a class needs beside the algorithms: surprising instances, the game and the lesson."""
