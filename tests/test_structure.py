"""What docs/architecture.md promises about the source, beyond what the import rules can say."""

import ast
import re
from collections import defaultdict
from fnmatch import fnmatch

import pytest

from diaeditor._paths import RESOURCES

PACKAGE = RESOURCES.parent / "diaeditor"
SOURCES = {
    path.relative_to(PACKAGE).as_posix(): ast.parse(path.read_text(encoding="utf-8")) for path in PACKAGE.rglob("*.py")
}
# Those who keep trains apart. The rest of the package stores, infers, edits and words the figures.
USERS_OF_THE_RULEBOOK = (
    "engine/check/*",
    "engine/capacity/*",
    "engine/stack.py",
    "engine/occupation.py",
    "planning/*",
    "importing/fitting/*",
    "studies/delay*",
    "studies/elasticity*",
    "ui/canvas/*",
    "ui/panels/station_view.py",
)
FIGURES_OF_RULES = {
    "crossing_gap_s",
    "crossing_moves",
    "handling_for",
    "handling_s",
    "maintenance",
    "overlap_m",
    "release_s",
    "setup_s",
    "sighting_m",
    "stabling_s",
    "track_gap_s",
    "turnaround_s",
    "waits_for",
}


def nodes(*kinds, within=("*",), besides=()):
    for name, tree in SOURCES.items():
        if any(fnmatch(name, pattern) for pattern in within) and name not in besides:
            yield from ((name, node) for node in ast.walk(tree) if isinstance(node, kinds))


def test_those_who_keep_trains_apart_read_no_figure_of_a_rule():
    read = nodes(ast.Attribute, within=USERS_OF_THE_RULEBOOK)
    assert [f"{name}:{node.lineno} {node.attr}" for name, node in read if node.attr in FIGURES_OF_RULES] == []


def test_nothing_outside_the_rulebook_imports_the_rule_on_crossing_moves():
    importers = {
        name
        for name, node in nodes(ast.ImportFrom)
        if "diaeditor.engine.rules.crossing_moves" in (node.module, *(f"{node.module}.{n.name}" for n in node.names))
    }
    assert importers == {"engine/rules/event_claims.py"}


def test_only_the_named_encodings_shift_or_mask_bits():
    def decodes(node):
        by_one = isinstance(node.right, ast.Constant) and node.right.value == 1
        in_megabytes = isinstance(node.right, ast.Constant) and node.right.value == 20
        is_shift = isinstance(node.op, ast.LShift | ast.RShift) and not in_megabytes
        return is_shift or (by_one and isinstance(node.op, ast.BitAnd | ast.BitXor | ast.BitOr))

    operations = nodes(ast.BinOp, besides=("model/encodings.py", "planning/generate/paths/time_set.py"))
    assert [f"{name}:{node.lineno}" for name, node in operations if decodes(node)] == []


def test_no_two_public_classes_share_a_name():
    files = defaultdict(list)
    for name, tree in SOURCES.items():
        for node in tree.body:
            if isinstance(node, ast.ClassDef) and not node.name.startswith("_"):
                files[node.name].append(name)
    assert {name: own for name, own in files.items() if len(own) > 1} == {}


@pytest.mark.parametrize("page", sorted((RESOURCES.parent / "docs").rglob("*.md")), ids=lambda page: page.name)
def test_every_source_file_that_the_manual_names_exists(page):
    every = [
        path.as_posix()
        for part in ("diaeditor", "tests", "installer")
        for path in (PACKAGE.parent / part).rglob("*.py")
    ]
    named = re.findall(r"`([\w/]+\.py)`", page.read_text(encoding="utf-8"))
    assert [name for name in named if not any(path.endswith(f"/{name}") for path in every)] == []
