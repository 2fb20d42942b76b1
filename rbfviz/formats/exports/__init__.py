"""Tables, packings and instances to bytes. Names stay text, and instances read back the same."""

from rbfviz.formats.exports.instances import instance_to_bpp, instances_to_zip, safe_file_name
from rbfviz.formats.exports.packings import packings_table, packings_to_json
from rbfviz.formats.exports.tables import table_to_csv, table_to_excel, table_to_json, table_to_latex

__all__ = [
    "instance_to_bpp",
    "instances_to_zip",
    "packings_table",
    "packings_to_json",
    "safe_file_name",
    "table_to_csv",
    "table_to_excel",
    "table_to_json",
    "table_to_latex",
]
