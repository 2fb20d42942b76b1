"""What is wrong with a function of one's own, in words that its author can act on."""

from rbfviz.problem.errors import InputError
from rbfviz.problem.instance import Instance
from rbfviz.problem.words import counted

_MOST_SIZES_SHOWN = 30


class AlgorithmError(InputError):
    """`kind` tells one fault from another, `code` shows the author's lines that led to it."""

    def __init__(self, cause: str, kind: str = "", code: str = "") -> None:
        super().__init__(cause)
        self.kind = kind
        self.code = code
        self.smaller: AlgorithmError | None = None  # the same fault on fewer items
        self.instance: Instance | None = None

    @property
    def smallest(self) -> Instance | None:
        """The smallest instance found on which the function fails in this way."""
        return (self.smaller or self).instance

    @property
    def headline(self) -> str:
        return super().__str__()

    @property
    def example(self) -> str:
        """A sentence with the smallest instance, if that is small enough to try by hand."""
        if (small := self.smallest) is None or len(small) > _MOST_SIZES_SHOWN:
            return ""
        sizes = ", ".join(map(small.as_text, small.int_sizes))
        cause = "" if self.smaller is None or self.smaller.cause == self.cause else f": {self.smaller.cause}"
        return (
            f"The smallest instance found on which it still fails has {counted(len(small), 'item')}, "
            f"[{sizes}], and capacity {small.as_text(small.int_capacity)}{cause}"
        )

    def __str__(self) -> str:
        return "\n".join(part for part in (self.headline, self.code, self.example) if part)

    def _render_traceback_(self) -> list[str]:
        """A notebook shows this in place of a traceback through rbfviz."""
        return [f"AlgorithmError: {self}"]
