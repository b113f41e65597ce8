"""Import profiles: the choices and corrections for one operator's files, kept in a small JSON file."""

import json
import os
import re
from collections.abc import Mapping
from dataclasses import fields, replace
from pathlib import Path

from diaeditor._i18n import tr
from diaeditor._paths import user_folder
from diaeditor.formats.disk import system_path
from diaeditor.formats.files import decode, read_bytes, unwritable, write_atomically
from diaeditor.formats.json_node import Node, parse_json
from diaeditor.formats.tables.roles import Role, TableForm
from diaeditor.formats.tables.row_table import COLUMN_ROLES
from diaeditor.formats.tables.table import tidy
from diaeditor.importing.marks import RoleMark, SheetMarks
from diaeditor.importing.opening import Choices, blaming
from diaeditor.model.errors import InputError

_FORMAT, _VERSION = "diaeditor-import-profile", 1
_LAST_POSITION = 10**8
_LONGEST_NAME = 60
_NOT_IN_A_FILE_NAME = re.compile(r'[\\/:*?"<>|\x00-\x1f]|^\.|\.$|^(con|prn|aux|nul|com\d|lpt\d)$', re.IGNORECASE)
_PAIRS = ("columns", "names", "via")


def profiles_folder() -> Path:
    return user_folder() / "import_profiles"


def profile_names() -> list[str]:
    return sorted(path.stem for path in profiles_folder().glob("*.json"))


def profile_path(name: str) -> Path:
    """Where the profile of this name is kept."""
    if not name or len(name) > _LONGEST_NAME or _NOT_IN_A_FILE_NAME.search(name):
        raise InputError(tr('"{name}" cannot be the name of a file, and so not of a profile', name=name))
    return profiles_folder() / f"{name}.json"


def load_profile(name_or_file: str | Path) -> Choices:
    name, names = str(name_or_file), profile_names()
    path = profiles_folder() / f"{name}.json" if name in names else Path(name)
    if not os.path.isfile(system_path(path)):  # noqa: PTH113 - Path.is_file raises for a name that is too long
        known = ", ".join(names) or tr("none")
        raise InputError(tr('there is no profile or file "{name}"; saved profiles: {names}', name=name, names=known))
    with blaming(path):
        return _read(parse_json(decode(read_bytes(path))), path.parent)


def with_profile(choices: Choices, name_or_file: str | Path | None) -> Choices:
    """The profile, with whatever `choices` states laid over it."""
    if name_or_file is None:
        return choices
    profile = load_profile(name_or_file)
    stated = {each.name: value for each in fields(choices) if (value := getattr(choices, each.name))}
    stated |= {key: tuple(dict([*getattr(profile, key), *getattr(choices, key)]).items()) for key in _PAIRS}
    if choices.railway:
        profile = replace(profile, stations=None)  # or its km would take the place of that railway
    return replace(profile, **stated)


def save_profile(name: str, choices: Choices) -> Path:
    """Neither a date nor the word to open a doubtful table is kept: they are not true of the next edition."""
    path = profile_path(name)
    content = {
        "format": _FORMAT,
        "version": _VERSION,
        "sheets": choices.sheets,
        "lines": choices.lines,
        **{key: dict(getattr(choices, key)) for key in _PAIRS},
        "stations": choices.stations and str(choices.stations.absolute()),
        "railway": choices.railway and str(choices.railway.absolute()),
        "corrections": [_written(each) for each in choices.marks],
    }
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise unwritable(path, error) from error
    write_atomically(path, json.dumps(_filled(content), ensure_ascii=False, indent=1).encode("utf-8"))
    return path


def _filled(content: Mapping[str, object]) -> dict[str, object]:
    return {key: value for key, value in content.items() if value}


def _written(marks: SheetMarks) -> dict[str, object]:
    rows, columns = (
        [_filled({"at": mark.position, "labels": mark.labels, "role": mark.role}) for mark in own]
        for own in (marks.rows, marks.columns)
    )
    return _filled({"sheet": marks.sheet, "form": marks.form, "rows": rows, "columns": columns})


def _read(root: Node, folder: Path) -> Choices:
    if root.text("format") != _FORMAT:
        raise InputError(tr('is not an import profile, whose "format" is "{format}"', format=_FORMAT))
    if (root.whole("version", 1, _LAST_POSITION) or _VERSION) > _VERSION:
        raise root.error("version", tr("the profile was saved by a later version of diaeditor"))
    stations, railway = root.text("stations"), root.text("railway")
    columns = root.child("columns")
    for word in columns.rest:
        if word not in COLUMN_ROLES:
            raise columns.error("", tr("{value} is not one of: {choices}", value=word, choices=", ".join(COLUMN_ROLES)))
    choices = Choices(
        stations=folder / stations if stations else None,
        railway=folder / railway if railway else None,
        sheets=root.texts("sheets"),
        lines=root.texts("lines"),
        columns=_pairs(columns),
        names=_pairs(root.child("names")),
        via=_pairs(root.child("via")),
        marks=tuple(map(_sheet_marks, root.children("corrections"))),
    )
    _refuse_unknown_keys(root)
    return choices


def _pairs(node: Node) -> tuple[tuple[str, str], ...]:
    return tuple((tidy(key), tidy(node.text(key) or "")) for key in list(node.rest))


def _sheet_marks(node: Node) -> SheetMarks:
    rows, columns = (tuple(map(_mark, node.children(key))) for key in ("rows", "columns"))
    marks = SheetMarks(node.text("sheet") or "", node.choice("form", TableForm), rows, columns)
    _refuse_unknown_keys(node)
    return marks


def _mark(node: Node) -> RoleMark:
    position, role = node.need("at", node.whole("at", 1, _LAST_POSITION)), node.need("role", node.choice("role", Role))
    mark = RoleMark(position, role, tuple(map(tidy, node.texts("labels"))))
    _refuse_unknown_keys(node)
    return mark


def _refuse_unknown_keys(node: Node) -> None:
    """A misspelt key would otherwise be a correction that is silently not made."""
    for key in node.rest:
        raise node.error(key, tr("is not a key of a profile"))
