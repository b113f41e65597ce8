"""Named print settings, kept across documents: a few that are built in, and the user's own."""

import json
from dataclasses import replace
from pathlib import Path
from typing import Any

from diaeditor._i18n import later, tr
from diaeditor.formats.disk import exists
from diaeditor.formats.files import decode, read_bytes, unwritable, write_atomically
from diaeditor.importing.opening import blaming
from diaeditor.model.errors import InputError
from diaeditor.model.print_settings import GRID_NAMES, PAPERS_MM, PRINT_FLAGS, PRINT_LIMITS, ROLL, PrintSettings

Preset = dict[str, Any]  # the settings that differ from the defaults

_KEYS = ("grid", "paper", *PRINT_LIMITS, *PRINT_FLAGS)  # how sheets look; what they hold belongs to a document
# By their names on the command line, which are the same in every language.
BUILT_IN: dict[str, tuple[str, Preset]] = {
    "standard": (later("Standard (A3)"), {}),
    "wall": (later("Wall sheet (A0)"), {"paper": "A0", "fit": True, "minutes": True}),
    "desk": (
        later("Desk copy (A4, black and white)"),
        {"paper": "A4", "grid": "1h", "fit": True, "monochrome": True, "plain_margins": True},
    ),
    "roll": (later("Roll plotter"), {"paper": ROLL, "grid": "2min", "long_page": True, "minutes": True}),
}


def preset_of(settings: PrintSettings) -> Preset:
    default = PrintSettings()
    return {key: getattr(settings, key) for key in _KEYS if getattr(settings, key) != getattr(default, key)}


def with_preset(settings: PrintSettings, preset: Preset) -> PrintSettings:
    """
    >>> changed = with_preset(PrintSettings(stairs=True, in_force="May"), {"paper": "A0"})
    >>> changed.paper, changed.stairs, changed.in_force
    ('A0', False, 'May')
    """
    default = PrintSettings()
    return replace(settings, **{key: preset.get(key, getattr(default, key)) for key in _KEYS})


class Presets:
    """The user's own are in one file, which is read anew each time, since several windows may share it."""

    def __init__(self, folder: Path) -> None:
        self.path = folder / "print_presets.json"

    @staticmethod
    def built_in() -> dict[str, Preset]:
        return {tr(title): preset for title, preset in BUILT_IN.values()}

    def own(self) -> dict[str, Preset]:
        if not exists(self.path):
            return {}
        with blaming(self.path):
            try:
                found = json.loads(decode(read_bytes(self.path)))
            except json.JSONDecodeError:
                found = None
            if not isinstance(found, dict) or not all(map(_is_preset, found.values())):
                raise InputError(tr("these are not print presets; mend the file or delete it"))
        return found

    def named(self, name: str) -> Preset:
        if name in BUILT_IN:
            return BUILT_IN[name][1]
        own = self.own()
        if name not in (offered := self.built_in() | own):
            raise InputError(tr("{value} is not one of: {choices}", value=name, choices=", ".join([*BUILT_IN, *own])))
        return offered[name]

    def save(self, name: str, settings: PrintSettings) -> None:
        self._write(self.own() | {name: preset_of(settings)})

    def delete(self, name: str) -> None:
        self._write({each: preset for each, preset in self.own().items() if each != name})

    def _write(self, presets: dict[str, Preset]) -> None:
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise unwritable(self.path, error) from error
        write_atomically(self.path, json.dumps(presets, ensure_ascii=False, indent=1).encode("utf-8"))


def _is_preset(found: object) -> bool:
    return isinstance(found, dict) and all(_is_allowed(key, value) for key, value in found.items())


def _is_allowed(key: str, value: Any) -> bool:
    """A key of a later version is passed over, and kept."""
    if key in PRINT_LIMITS:
        low, high = PRINT_LIMITS[key]
        return type(value) in ((int,) if key == "station_sheets" else (int, float)) and low <= value <= high
    if key in PRINT_FLAGS:
        return isinstance(value, bool)
    choices = {"grid": GRID_NAMES, "paper": tuple(PAPERS_MM)}
    return key not in choices or value in choices[key]
