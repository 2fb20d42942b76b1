"""Why a cell differs from the paper's, in a sentence."""

DIVISOR = (
    "The paper's CR and Gap divide by the bound ⌈total/C⌉, not by the optimum; with the bound this matches."
)
FITS_ON_SCH_WAE = (
    "The paper counts one SCH_WAE optimum for the fit rules; they reach none, "
    "against either the proven optima or the bound."
)
MBS = (
    "Our MBS and MBS′ search each bin to the end; the paper's figures are not those of a complete search "
    "(far worse on Bin2data), and it does not say how its search stops."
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


def reason(algorithm: str, measure: str, on_sch_wae: bool) -> str:
    if algorithm == "rbf":
        return RBF
    if algorithm.startswith("mbs"):
        return MBS
    return FITS_ON_SCH_WAE if on_sch_wae and measure in ("FSOL", "RT %") else UNEXPLAINED
