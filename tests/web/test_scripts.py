"""`web.script` joins ES modules with patterns, so every module must keep to the forms that it knows."""

import re

import pytest

from rbfviz import web

FOLDER = web.ICON.parent
MODULES = {path.relative_to(FOLDER).as_posix() for path in FOLDER.rglob("*.js")}
COMPONENTS = sorted(name for name in MODULES if "export default" in web.source(name))
PAGES = ["standalone.js", *sorted(name for name in MODULES if name.endswith("_page.js"))]
ENTRIES = [*COMPONENTS, *PAGES]


def modules_in(script):
    return re.findall(r'(?m)^\$modules\["(.+)"\] =', script)


@pytest.mark.parametrize("entry", ENTRIES)
def test_only_a_component_s_default_export_is_left(entry):
    left = re.findall(r"(?m)^(?:import|export)\b ?\S*", web.script(entry))
    assert left == (["export default"] if entry in COMPONENTS else [])


@pytest.mark.parametrize("entry", ENTRIES)
def test_a_module_is_defined_once_and_before_it_is_used(entry):
    script = web.script(entry)
    names = modules_in(script)
    assert len(names) == len(set(names))
    for name in names:
        assert script.index(f'$modules["{name}"] =') < script.index(f'$modules["{name}"];')


def test_every_module_is_used():
    assert {name for entry in ENTRIES for name in [entry, *modules_in(web.script(entry))]} == MODULES


@pytest.mark.parametrize("entry", PAGES)
def test_nothing_ends_a_page_s_script_early(entry):
    assert not re.search(r"(?i)</script|<!--", web.script(entry))
