"""The settings of the Practice and Lab pages."""

from rbfviz.teaching import lab
from rbfviz.teaching.practice import EXERCISES, MAX_VARIANT
from rbfviz.ui.settings.setting import Setting

_TITLES = {name: kind.title for name, kind in EXERCISES.items()}
_MOST_SHEETS = 200  # the server is shared; the command makes any number

SETTINGS = {
    "practice": Setting("screen", "Where", options={"screen": "On screen", "paper": "Worksheets"}),
    "exercise": Setting("ff", "Exercise", options=_TITLES),
    "variant": Setting(1, "Variant", "The seed and the variant fix the numbers.", low=1, high=MAX_VARIANT),
    "sheet": Setting((), "Exercises", options=_TITLES),  # none stands for all
    "variants": Setting(4, "Variants", "Each has other numbers.", low=1, high=_MOST_SHEETS),
    "station": Setting(lab.START, "Station", options={name: name for name in lab.PATH}),
}
