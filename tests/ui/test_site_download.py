"""The Lesson page hands the site out, to the presenter alone."""

import pytest

from rbfviz.ui.views.lesson import site
from tests.ui.test_pages import opened


@pytest.mark.slow
@pytest.mark.parametrize(("presents", "offered"), [(True, ["As a site", "As a SCORM package"]), (False, [])])
def test_only_the_presenter_is_offered_the_site(monkeypatch, presents, offered):
    monkeypatch.setattr(site, "is_presenter", lambda: presents)
    page = opened("lesson")
    page.session_state["notes-panel"] = True
    page.run()
    assert not page.exception and page.selectbox
    assert [each.proto.label for each in page.get("download_button")] == offered
    assert any("contains every answer" in each.value for each in page.caption) == presents
