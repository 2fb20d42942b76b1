"""What a column header or a key stands for, in a file's own words."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from rbfviz.formats.lexicon import LETTERS, WORDS
from rbfviz.formats.numerals import UNITS

FAINT, LIKELY, CLEAR, CERTAIN = range(4)
LONGEST_KEY = 80

STOCK = r"(?:stocks?|inventory|lager|raw material)(?: (?:list|lengths?|sizes?|bars|material))?"  # as a title

MATERIAL = re.compile(r"(?i)mat[eé]ri|werkstoff|profil|species|wood|holz|timber|alloy|grade|gauge|stock")
MOST_ITEMS = re.compile(
    r"(?i)(max|most)[a-z]*[\W_]*((num[a-z]*|n)[\W_]*(of[\W_]*)?)?(items|pieces|parts|cuts|objects|knives|teile)"
    r"|(item|piece|part|cut)s?[\W_]*(limit|max$|per[\W_]*(bin|bar|box|roll|pattern))|max[\W_]*per|cardinality"
)
# As a column, "cut width" may be the sizes. Stated once and small, it is what each cut takes away.
KERF = re.compile(
    r"(?i)(cut|saw|blade|tool|slit|trim|schnitt).*(wid|size|thick|gap|loss|waste|margin|diam|breite|fuge)|kerf"
    r"|(wid|thick|loss|waste|larg|anch).*(cut|coupe|corte)|(spacing|allowance|clearance|trim|^gap)\W*(mm|in)?\W*$"
)
_KIND = {word: kind for kind, words in WORDS.items() for word in words.split()}
_LETTER_ROLE = {letter: role for role, letters in LETTERS.items() for letter in letters}
_UNSPACED = [word for word in _KIND if word >= "\u3000"]
_LETTERS_WITHOUT_PARTS = str.maketrans({"ł": "l", "ø": "o", "æ": "ae", "ı": "i"})
_CAMEL = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})")


class Meaning(NamedTuple):
    role: str = ""  # size, quantity, count, capacity, label, item, instance, or a kind that is not read
    strength: int = FAINT
    unit: str = ""
    exact: bool = False  # every word is known, so this is a key and not a sentence


def meaning(name: str) -> Meaning:
    """
    >>> [meaning(name).role for name in ("piece_width", "stockWidth", "Stückzahl", "Order no.", "Zebra")]
    ['size', 'capacity', 'quantity', 'label', '']
    """
    return _meaning(name[-LONGEST_KEY:])


def is_setting(name: str) -> bool:
    return meaning(name).role in ("capacity", "unmodelled") or bool(KERF.search(name[-LONGEST_KEY:]))


def measure_in(name: str) -> str:
    """The word that says what is measured, such as "weight" in maxWeight; not "size", which may be anything."""
    words = re.findall(r"[^\W\d_]+", _folded(_CAMEL.sub(" ", name)))
    measures = [word for word in words if _simple_kind(word) == "size" and not word.startswith("size")]
    return measures[0].removesuffix("s") if measures else ""


@lru_cache(maxsize=4096)
def _meaning(name: str) -> Meaning:
    words = re.findall(r"[^\W\d_]+", _folded(_CAMEL.sub(" ", name)))
    unit = ""
    if len(words) > 1 and words[-1] in UNITS and words[-1] not in ("x", "pcs", "stk"):
        # In "size_s" the last letter is hardly seconds.
        is_unit = len(words[-1]) > 1 or words[-1] in "mg" or re.search(r"[(\[]", name)
        unit = words.pop() if is_unit else ""
    if len(words) == 1 and words[0] in _LETTER_ROLE:
        return Meaning(_LETTER_ROLE[words[0]], FAINT, unit, True)
    if len(words) == 1 and words[0] in UNITS and words[0] not in _KIND and len(words[0]) > 1:
        return Meaning("size", LIKELY, words[0], True)
    kinds = [kind for word in words for kind in _kinds(word)] + ["id"] * ("#" in name[1:] or name == "#")
    if "#" in name[:1] and kinds[:1] in (["item"], ["filler"]):
        kinds.insert(0, "number")
    role, strength = _role([kind for kind in kinds if kind not in ("", "filler")])
    if role != "size" and (KERF.search(name) or (role != "capacity" and MOST_ITEMS.search(name))):
        role = "unmodelled"
    elif role == "label" and re.match(r"no off?\b|\w+s (num|nb)", " ".join(words)):  # but not "order number"
        role, strength = "count", LIKELY
    elif kinds == ["container"] and words[0].endswith("s"):  # boxes to pack, or so many rolls of a width
        role = "item"
    elif " ".join(words) in ("order of", "orders of", "commande de", "pedido de"):
        role, strength = "quantity", CLEAR
    elif role == "quantity" and kinds[0] == "size" and ("," in name or "and" in words):  # size, demand
        role = "size"
    return Meaning(role, strength, unit, bool(kinds) and "" not in kinds)


def _role(kinds: list[str]) -> tuple[str, int]:
    def has(*wanted: str) -> bool:
        return any(kind in kinds for kind in wanted)

    measured = has("size", "vague size")
    if not measured:  # "required" alone is a quantity, and "length required" a length
        kinds = ["quantity" if kind == "wanted" else kind for kind in kinds]
    counts = has("quantity") or kinds[:1] == ["number"]
    if has("unmodelled") or (has("most") and has("item") and has("bin", "container") and not measured):
        return "unmodelled", CLEAR
    if has("best"):
        return "best", CLEAR
    if has("capacity"):
        is_other = has("number", "quantity") or (has("item") and measured)
        return ("", FAINT) if is_other else ("capacity", CERTAIN)
    if has("total"):
        return ("count", LIKELY) if has("item", "quantity", "number") and not measured else ("total", CLEAR)
    if has("aside") and not has("size", "quantity") and not counts:
        return "aside", CLEAR
    if has("instance") and not (has("size") and not counts):
        return ("aside", CLEAR) if counts else ("instance", CLEAR)
    if has("bin", "container", "most") and not has("item"):
        if measured and (has("size") or not counts):
            return "capacity", CLEAR if has("bin", "most") else LIKELY
        if counts or has("number"):
            return ("aside", CLEAR) if has("bin", "most") else ("quantity", LIKELY)
        if not has("name", "id"):
            return "capacity", FAINT
    if has("most"):
        return "aside", CLEAR
    if has("size") and not (kinds[0] == "number" or kinds[-1] in ("quantity", "id", "name")):
        return "size", CLEAR
    if has("quantity") and not has("id", "name", "aside"):
        return "quantity", CLEAR
    if kinds[:1] == ["number"]:
        return "count", LIKELY
    if has("name", "id", "number"):
        return "label", CLEAR if has("name") else LIKELY
    for kind, role in (("vague size", "size"), ("section", "section"), ("item", "item")):
        if has(kind):
            return role, FAINT if role == "size" else LIKELY
    return "", FAINT


def _kinds(word: str) -> list[str]:
    """A word's kind, or its parts' if it is a compound such as binsize or Stangenlänge."""
    if kind := _simple_kind(word):
        return [kind]
    if word in ("n", "m"):
        return ["number"]
    if word[0] == "n" and _simple_kind(word[1:]) in ("item", "bin", "size"):
        return ["number", _simple_kind(word[1:])]
    if word >= "\u3000":
        return [_KIND[known] for known in _UNSPACED if known in word] or [""]
    for cut in range(3, min(len(word) - 1, 16)):
        first, last = _simple_kind(word[:cut]), _simple_kind(word[cut:])
        if "filler" not in (first, last) and last and (first or (len(word) - cut >= 5 and last == "size")):
            return [first, last]
    return ["filler" if word in UNITS else ""]


def _simple_kind(word: str) -> str:
    stems = (word.removesuffix(ending) for ending in ("s", "es", "n", "en", "e"))
    return _KIND.get(word) or next((_KIND[stem] for stem in stems if len(stem) > 2 and stem in _KIND), "")


def _folded(text: str) -> str:
    parts = unicodedata.normalize("NFKD", text.lower().replace("ß", "ss").translate(_LETTERS_WITHOUT_PARTS))
    return unicodedata.normalize("NFC", re.sub("[\u0300-\u036f]", "", parts))
