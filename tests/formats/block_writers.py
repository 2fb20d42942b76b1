"""Random jobs of several instances, and the ways that people write them one after another."""

import random
from dataclasses import dataclass

from tests.formats.writers import Order

TITLES = [
    "'week {i}'",
    "Order {i}",
    "Test case #{i}:",
    "// order {i}",
    "# Instance {i}",
    "[job {i}]",
    "Set {A}",
]
DESCRIPTION = [
    "Data for the course\n\nEach problem is given as\n  a name\n  the number of sizes m\n  the bin limit B\n"
    "  size 1   copies of size 1\n  ...\n  size m   copies of size m\n\nThere are {T} problems.\n\n",
    "This file holds {T} test problems, made in 2019.\nFormat: number of items, then the bin capacity,\n"
    "then item 1, item 2 and so on.\n",
    "Format\n------\n1. The name of the problem\n2. The number of items and the capacity\n3. The sizes\n\n",
]


@dataclass
class Job:
    orders: list
    rng: random.Random

    @classmethod
    def random(cls, rng):
        """The quantities are far below the sizes. Half of the jobs have one capacity."""
        orders = [Order.random(rng, are_few=True) for _ in range(rng.randint(2, 5))]
        capacity = max(each.capacity for each in orders) if rng.random() < 0.5 else 0
        for order in orders:
            order.capacity = capacity or order.capacity
            order.size, order.count, order.bin = orders[0].size, orders[0].count, orders[0].bin
        return cls(orders, rng)

    def fill(self, template):
        """It is "opening @ block @ between". {T} is the number of blocks, and {t} a block's title."""
        opening, block, between = template.split("@")
        title, count = self.rng.choice(TITLES), len(self.orders)
        if "{C}" not in block:
            for order in self.orders:
                order.capacity = max(each.capacity for each in self.orders)
        opening = self.orders[0].fill(
            opening.replace("{D}", self.rng.choice(DESCRIPTION)).replace("{T}", str(count))
        )
        titled = (block.replace("{t}", title.format(i=at + 1, A="ABCDE"[at])) for at in range(count))
        blocks = [
            order.fill(each.replace("{k}", str(at)))
            for at, (order, each) in enumerate(zip(self.orders, titled, strict=True), 1)
        ]
        return opening + between.join(blocks) + "\n"

    def held(self, template):
        return [(order.items("{q}" not in template), order.capacity) for order in self.orders]


# These show their blocks, so they are read with no question.
PLAIN = [
    *(
        f"{opening}@{header}{body}@{between}"
        for opening in ("", "{T}\n")
        for header in ("{n}\n{C}\n", "{C}\n{n}\n", "{n} {C}\n", "{C} {n}\n")
        for body in ("<{s}| >", "<{s}|, >")
        for between in ("\n", "\n\n")
    ),
    "{T}\n@{n}\n{C}\n<{s}|\n>@\n",
    "@{n}\n{C}\n<{s}|\n>@\n\n",
    "{T}\n@{n}\n<{s}| >@\n",
    "{T} {C}\n@{n}\n<{s}| >@\n",
    "{T}\n@{C}\n<{s}| >@\n",
    "{T}\n\n@<{s}| >@\n\n",
    "@{C}\n<{s}| >@\n\n",
    "@{C}\n<{s}|, >@\n---\n",
    "@{C}\n[<{s}|, >]@\n",
    "@{C}\n[<{s}|, >]\n[<{q}|, >]@\n\n",
    "@{t}\n{C}\n[<{s}|,>]\n[<{q}|,>]@\n",
    "@{C} (<{s}| >) (<{q}| >)@\n",
    "@{C}\n<{s}| >\n<{q}| >@\n\n",
    "@{C}\n<{s} x {q}|\n>@\n\n",
    "@{t}\n<{s}| >@\n",
    "@{t}\n<{s}|\n>@\n\n",
    "@{t}\n{C}\n<{s}|, >@\n\n",
    "@{t}\n{n} {C}\n<{s}| >@\n",
    "{B}: {C}\n\n@{t}\n<{s}| >@\n",
    "{D}@'p{k}'\n{n}\n{C}\n<{s}|\n>@\n",
    "{D}@Problem {k}\n{n} {C}\n<{s}| >@\n\n",
    "@Instance {k} has {n} items and a bin capacity of {C}.\n<{s}| >@\n",
    "@Pack these {n} items into bins of size {C}:\n<{s}|, >@\n\n",
    "@In problem {k}, each bin holds {C} and there are {n} objects\n<{s}|\n>@\n\n",
    "@Order {k}: {B} {C}, {n} pieces\n<{s}| >@\n\n",
    "@This order is for customer {k} of the shop.\n{n}\n{C}\n<{s}|\n>@\n",
    "@Order {k}\n{S},{Q}\n<{s},{q}|\n>@\n\n",
    "@Order {k};;\n{B};{C};\nPart;{S};{Q}\n<{l};{s};{q}|\n>@\n;;\n",
    "@{B},{C}\n{S},{Q}\n<{s},{q}|\n>@\n\n",
    "@Order {k}, {B} {C}\n<{q} pieces of length {s}|\n>@\n\n",
]

# These may be one instance. Then the right reading has to be offered.
OPEN = [
    "@<{s}| >@\n\n",
    "@<{s}|\n>@\n\n",
    "@[<{s}|, >]@\n",
    "@[<{s}|,\n >]@\n",
    "@{{<{s}|, >}}@ ",
    "{C}\n\n@<{s}| >@\n\n",
    "{B} = {C}\n@<{s}| >@\n\n",
    "@{C}\n<{s}|\n>@\n\n",
    "@{C}\n<{s}| >@\n",
    "@{C}: <{s}| >@\n",
    "@{C} {n} <{s}| >@\n",
    "@{C}\n<{s} {q}|\n>@\n",
    "@{C}\n<{s} {q}|\n>@\n\n",
    "@{C}\n<{s},{q}|\n>@\n\n",
    "@{n}\n{C}\n<{s} {q}|\n>@\n",
    "@{n}\n{C}\n<{s}|\n>@\n",
    "@{n}\n<{s}| >@\n",
    "@<{s} {q}|\n>@\n\n",
    "@<{s}| >\n<{q}| >@\n\n",
    "@{C}\n[<{q}|, >]\n[<{s}|, >]@\n\n",
    "@{S},{Q}\n<{s},{q}|\n>@\n\n",
    "@<{q} pieces of length {s}|\n>@\n\n",
]

# One instance, whose numbers have names.
NAMED = [
    "<Length {s} = Order of {q}|\n>",
    "<{q} pieces of length {s}|\n>\nThe {B} is {C}.",
    "Bars are {C} long, which is the capacity.\n<Cut {q} boards of {s} mm.|\n>",
    "<We need {q} pieces of {s}|\n>",
    "<{l}: {S} {s}, {Q} {q}|\n>",
    "{B}: {C}\n<{skey}={s} {qkey}={q}|\n>",
    "<{q} x {s} mm {l}|\n>",
    "Each bin holds {C} kg.\n<Item {i} weighs {s} kg.|\n>",
    "const {bkey} = {C};\nconst cuts = [\n<  {{ {skey}: {s}, {qkey}: {q} }}|,\n>\n];",
    "// an order\nexport const job = {{ stock: [{{ length: {C} }}],"
    " parts: [<{{ name: '{l}', length: {s}, qty: {q} }}|, >] }}",
    "let sizes = [<{s}|, >]; var capacity = {C};",
    "item(1..{n}).\n<weight({i}, {s}).|\n>\ncapacity({C}).",
    "% parts\ncapacity({C}).\n<size(p{i},{s}). demand(p{i},{q}).|\n>",
    "No;Part;{S};{Q}\n0;;;\n<{i};{l};{s};{q}|\n>\n{n}1;;;\n{n}2;;;",
    "Item,{S},Unit,{Q},Total\n<P{i},{s},mm,{q},9|\n>\nP98,,mm,,0\nP99,,mm,,0",
    "Pos\t{S}\t{Q}\n<{i}\t{s}\t{q}|\n>\n20\t\t1\n21\t\t1\n22\t\t1",
]
