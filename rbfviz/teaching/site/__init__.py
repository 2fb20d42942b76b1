"""The course as a site that needs no server. `docs/site.md` describes it.

`content.py` says what is in it, `files.py` makes its files, and `writing.py` puts them in a folder or a zip.
"""
