"""The drawn figures can still be made. A scene raises if the checker finds a conflict among its trains."""

import pytest

from diaeditor._i18n import set_language
from installer.pictures.scenes import all_scenes
from installer.pictures.studio import Studio

FIGURES = {name: scene for name, scene in all_scenes().items() if name.startswith("idea-")}


@pytest.mark.parametrize("name", FIGURES)
def test_a_figure_is_drawn_in_each_language(name, qapp):
    set_language("en")
    english = FIGURES[name](Studio())
    set_language("ko")
    korean = FIGURES[name](Studio())
    assert english.size() == korean.size() and english != korean
