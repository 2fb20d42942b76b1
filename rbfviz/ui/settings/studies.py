"""The settings of Experiments and Reproduce."""

from rbfviz.sources.fetch import REAL_SETS
from rbfviz.sources.look_alikes import COUNT
from rbfviz.sources.samples import SAMPLES
from rbfviz.ui.settings.learning import AGENT_SETTINGS
from rbfviz.ui.settings.packing import DIVIDE, DIVISORS
from rbfviz.ui.settings.setting import Setting

REAL_KEYS = {f"real-{name.lower()}": name for name in REAL_SETS}
_DATASETS = {key: key for key in (*SAMPLES, *REAL_KEYS, "upload", "typed", "generated", "saved")}
_EXPERIMENTS = {
    "controls": "Controls",
    "landscape": "Landscape",
    "rules": "Rules",
    "k": "K",
    "sweep": "Parameter",
    "transfer": "Transfer",
}

SETTINGS = {
    "alike": Setting(
        False,
        f"Use {COUNT} generated instances like these",
        "A few instances cannot show a trend. Generated ones can, but they are not your data.",
    ),
    "experiment": Setting("landscape", "Experiment", options=_EXPERIMENTS),
    "runs": Setting(5, "Seeds", "Each experiment is repeated with this many seeds.", 2, 20),
    "sweep": Setting(
        "learning_rate", "Parameter", options={name: each.label for name, each in AGENT_SETTINGS.items()}
    ),
    "source": Setting("sch-wae", "Train on", options=_DATASETS),
    "table": Setting(
        "4", "Table", options={"4": "Table 4"} | {str(n): str(n) for n in range(5, 11)} | {"2": "Figure 2"}
    ),
    "paper_divide": Setting("bound", "CR and Gap divide by", DIVIDE, options=DIVISORS),
}
