"""Why a cell differs from the paper's, in a sentence."""

from collections.abc import Sequence

DIVISOR = (
    "The paper's CR and Gap divide by the bound ⌈total/C⌉, not by the optimum; with the bound this matches."
)
FITS_ON_SCH_WAE = (
    "The paper counts one SCH_WAE optimum for the fit rules; they reach none, "
    "against either the proven optima or the bound."
)
MBS = (
    "Our MBS and MBS′ search each bin to the end and do far better on Bin2data than the paper's, "
    "which does not say when its search stops."
)
MBS_ON_SCH_WAE = (
    "On SCH_WAE our MBS and MBS′ have the paper's Gap, but its CR contradicts that Gap, "
    "and its counts follow neither the proven optima nor the bound."
)
RBF_ON_SCH_WAE = (
    "The paper's RBF, whose settings it leaves open, beats our one pass on SCH_WAE by more than its 143 "
    "suggests: that counts against the bound, and 180 of the packings in its Tables 7 and 8 are optimal."
)
RBF = (
    "RBF is random, and the paper leaves its rewards, parameters and number of passes open; "
    "ours is one pass with the same defaults on every set."
)
RULES = (
    "Our four rules all find a usable ω and score alike; the paper's wide spread does not appear, "
    "and it leaves the training parameters open."
)
ONE_RUN = "The paper lists one packing by a random algorithm; ours is the mean of ten."
OPT = "The paper's OPT is the bound ⌈total/C⌉, which no packing of this instance reaches."
UNPROVEN = "An optimum is not proven within the time limit, so a bound stands in for it."
UNEXPLAINED = "We know of no reason for this difference."


def reason(algorithm: str, measure: str, sets: Sequence[str]) -> str:
    only_sch_wae = list(sets) == ["SCH_WAE"]
    if algorithm == "rbf":
        return RBF_ON_SCH_WAE if only_sch_wae else RBF
    if algorithm.startswith("mbs"):
        return MBS_ON_SCH_WAE if only_sch_wae else MBS if "Bin2data" in sets else UNEXPLAINED
    return FITS_ON_SCH_WAE if "SCH_WAE" in sets and measure in ("FSOL", "RT %") else UNEXPLAINED
