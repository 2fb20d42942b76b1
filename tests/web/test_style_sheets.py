from pathlib import Path

import rbfviz


def test_no_style_needs_light_dark_which_an_iphone_before_17_5_lacks():
    sources = [
        each for each in Path(rbfviz.__file__).parent.rglob("*") if each.suffix in (".css", ".js", ".py")
    ]
    assert any(each.name == "standalone.css" for each in sources)
    assert [each.name for each in sources if "light-dark(" in each.read_text("utf-8")] == []
