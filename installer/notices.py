"""Gathers the licences of everything that a bundle holds."""

import ast
import re
import shutil
import subprocess
import sys
import sysconfig
import tomllib
from collections.abc import Iterable, Iterator
from importlib import metadata
from pathlib import Path

from packaging.requirements import Requirement

from installer.start import ROOT

_QT = """Qt and Qt for Python are used under the GNU Lesser General Public License, version 3. They are separate,
unmodified libraries in this folder, which you may replace with your own build.
Their source: https://download.qt.io/official_releases/
The licence: https://www.gnu.org/licenses/lgpl-3.0.html"""
_FONT = "Noto Sans CJK is used under the SIL Open Font License 1.1: https://openfontlicense.org"
_COMMON = Path("/usr/share/common-licenses")


def _needed(requirements: Iterable[str], found: dict[str, metadata.Distribution]) -> dict[str, metadata.Distribution]:
    for each in map(Requirement, requirements):
        if each.name.lower() not in found and (not each.marker or each.marker.evaluate({"extra": ""})):
            found[each.name.lower()] = metadata.distribution(each.name)
            _needed(metadata.requires(each.name) or (), found)
    return found


def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace")


def _packages() -> Iterator[tuple[str, str]]:
    loader = {"pyinstaller": metadata.distribution("pyinstaller")}  # part of it is in the program
    bundled = _needed(tomllib.loads(_text(ROOT / "pyproject.toml"))["project"]["dependencies"], loader)
    for _, each in sorted(bundled.items()):
        about = each.metadata
        terms = [*(about.get_all("License-Expression") or about.get_all("License") or ())]
        terms += [line for line in about.get_all("Classifier") or () if line.startswith("License")]
        files = (
            Path(str(file.locate()))
            for file in each.files or ()
            if re.match("(?i)licen[cs]e|copying|notice|ofl", file.name)
        )
        yield (
            f"{each.name} {each.version}",
            "\n\n".join([*terms, *(_text(file) for file in files if file.suffix not in (".py", ".pyc"))]),
        )


def _system_libraries(contents: Path) -> Iterator[tuple[str, str]]:
    """On Debian, the packages from which PyInstaller took libraries. `contents` is its list of what it collected."""
    if not shutil.which("dpkg"):
        return
    (entries,) = ast.literal_eval(_text(contents))
    taken = {
        Path(source).resolve().name
        for _, source, kind in entries
        if kind == "BINARY" and re.match("(/usr)?/lib/", source)
    }
    owners = subprocess.run(
        ["dpkg", "-S", *(f"*/{name}" for name in taken)], capture_output=True, encoding="utf-8", check=False
    )
    for name in sorted({line.split(":")[0] for line in owners.stdout.splitlines()}):
        if (terms := Path("/usr/share/doc", name, "copyright")).is_file():
            yield name, _text(terms)


def notices(contents: Path) -> str:
    python = (Path(folder, "LICENSE.txt") for folder in (sysconfig.get_path("stdlib"), sys.base_prefix))
    parts = [("Qt", _QT), ("Noto Sans CJK", _FONT), *_packages(), *_system_libraries(contents)]
    parts.append(
        (f"Python {sys.version.split()[0]}", next((_text(each) for each in python if each.is_file()), "PSF License"))
    )
    parts += [
        (name, _text(_COMMON / name))
        for name in ("LGPL-3", "GPL-3", "LGPL-2.1", "Apache-2.0")
        if (_COMMON / name).is_file()
    ]
    return "".join(f"{'=' * 100}\n{title}\n{'=' * 100}\n{text.strip()}\n\n" for title, text in parts)
