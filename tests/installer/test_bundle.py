import ast

import pytest

from installer.contents import UNUSED_MODULES, is_used
from installer.start import ROOT
from installer.windows_setup import installed_files


@pytest.mark.parametrize(
    ("name", "used"),
    [
        ("PySide6/opengl32sw.dll", False),
        ("PySide6/translations/qtbase_de.qm", False),
        ("PySide6/plugins/imageformats/qtiff.dll", False),
        ("PySide6/translations/qtbase_ko.qm", True),
        ("PySide6/Qt/translations/qtbase_ko.qm", True),
        ("PySide6/Qt/plugins/imageformats/libqsvg.so", True),
        ("PySide6/plugins/platforms/qwindows.dll", True),
        ("diaeditor/_data/resources/translations/diaeditor_ko.ts", True),
    ],
)
def test_trimming_keeps_what_the_editor_loads(name, used):
    assert is_used(name) == used


def imported_names(source):
    for node in ast.walk(ast.parse(source.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (each.name for each in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{each.name}" for each in node.names)


def test_no_source_imports_a_module_that_the_bundle_leaves_out():
    left_out = tuple(f"{name}." for name in UNUSED_MODULES)
    imported = {name for source in (ROOT / "diaeditor").rglob("*.py") for name in imported_names(source)}
    assert [name for name in imported if f"{name}.".startswith(left_out)] == []


def test_a_folder_is_listed_for_removal_after_what_it_holds(tmp_path):
    (tmp_path / "a" / "b").mkdir(parents=True)
    (tmp_path / "a" / "b" / "c.dll").touch()
    assert installed_files(tmp_path) == ["a\\b\\c.dll", "a\\b", "a"]
