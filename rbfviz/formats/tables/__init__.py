"""Tables, from delimited text, workbooks or JSON."""
