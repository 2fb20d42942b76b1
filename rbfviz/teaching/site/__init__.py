"""The course as a site that needs no server. `docs/site.md` describes it.

`content.py` says what is in it, `files.py` makes its files, and `writing.py` puts them on disk.
"""

WARNING = (
    "The site contains every answer, and the names and sizes of the instances that the lesson shows. "
    "Anyone who has it can read them, so use it for practice and not for a test."
)
