"""VPSolver's data: the dimensions, a capacity in each, the number of rows, then rows of sizes and a demand."""

from rbfviz.formats.draft import Draft, Remarks, Source, shown
from rbfviz.formats.file_limits import MOST
from rbfviz.formats.numerals import as_count
from rbfviz.formats.options import LAYOUTS
from rbfviz.formats.rows.candidates import Run


def read_vpsolver(runs: list[Run], source: Source, remarks: Remarks) -> list[Draft]:
    numbers, layout, chosen = runs[0].numbers, source.options.layout, str(source.options.size_column)
    dimensions = min(as_count(numbers.values[0]) or 0, MOST["columns"])
    start, width = dimensions + 2, dimensions + 1
    count, rows = numbers.column("", start - 1, start), (len(numbers.values) - start) / width
    is_complete = dimensions > 0 and rows > 0 and count.numbers == [rows]
    is_shaped = numbers.widths[:4] == [1, dimensions, 1, width] and (width == 2 or numbers.width_after(3))
    is_likely = is_shaped or (is_complete and source.file.endswith(".vbp"))
    if runs[1:] or not (layout == "vpsolver" or (layout is None and is_likely)):
        return []
    if not is_complete:
        raise count.refusal(f"the VPSolver header announces {shown(count.values)} rows, but {rows:g} follow")
    remarks.offer_columns(choices := [str(number + 1) for number in range(dimensions)])
    if dimensions > 1:
        if chosen not in choices:
            question = f"the items have {dimensions} dimensions, and rbfviz packs in one: which one is it?"
            raise numbers.column(stop=1).question(question, "size_column", choices)
        remarks.ignore(f"every dimension but number {chosen} of {dimensions}")
    remarks.assign("count", count)
    at = int(chosen) if dimensions > 1 else 1
    sizes, quantities = (numbers.column("", start + each - 1, None, width) for each in (at, width))
    capacity = numbers.column("", at, at + 1)
    return [Draft(sizes, capacity, quantities, name=runs[0].title.name, layout=LAYOUTS["vpsolver"])]
