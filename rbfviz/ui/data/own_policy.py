"""An uploaded policy becomes a setting, so that a reload, a link and a saved experiment all keep it."""

from rbfviz.policy import Policy
from rbfviz.policy.sharing import to_code
from rbfviz.ui.base import state
from rbfviz.ui.base.text import literal
from rbfviz.ui.settings import SETTINGS


def adopt(files: list[tuple[str, Policy]]) -> None:
    """The last of them, which also joins the algorithms that Packings and Compare show."""
    file, policy = files[-1]
    show, compare = (
        [each for each in state.get(name) if each != "my-policy"] for name in ("show", "compare")
    )
    state.put(
        my_policy=to_code(policy),
        show=("my-policy", *show)[: int(SETTINGS["show"].high)],
        compare=(*compare, "my-policy"),
        listed="my-policy",
    )
    others = " There is only one at a time, so the other policies are left out." if len(files) > 1 else ""
    state.visitor().notices.append(
        f"{literal(file)} is now the algorithm **My policy**, on Packings and Compare.{others}"
    )
