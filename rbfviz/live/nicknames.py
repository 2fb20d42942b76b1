"""Nobody types a name, so none is stored and none can spoil the projector."""

_ADJECTIVES = """Amber Azure Bold Brave Bright Brisk Calm Clever Cosmic Cosy Daring Eager Fair Fancy Gentle Glad
Golden Grand Happy Honest Jolly Keen Kind Lively Lucky Merry Mighty Nimble Noble Patient Plucky Polite Quick Quiet
Ready Royal Silver Snowy Steady Sunny Swift Tidy Vivid Wise Witty""".split()  # noqa: SIM905
_ANIMALS = """Otter Heron Lynx Panda Finch Koala Badger Gecko Falcon Llama Puffin Tiger Wombat Robin Zebra Dolphin
Ibis Moose Owl Penguin Rabbit Seal Toucan Walrus Yak Alpaca Bison Crane Deer Eagle Fox Gazelle Hare Iguana Jaguar
Kestrel Lemur Marmot Newt Ocelot Parrot Quail Raven Swan Turtle""".split()  # noqa: SIM905


def nickname(number: int) -> str:
    """The first 45 × 45 all differ.

    >>> nickname(0), nickname(1), nickname(45)
    ('Amber Otter', 'Azure Heron', 'Amber Heron')
    """
    lap, place = divmod(number, len(_ADJECTIVES))
    return f"{_ADJECTIVES[place]} {_ANIMALS[(place + lap) % len(_ANIMALS)]}"
