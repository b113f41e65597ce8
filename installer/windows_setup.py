"""Makes the Windows installer. It needs only the standard library, so that NSIS can run outside Wine.

python installer/start.py windows-package PYTHON [--fast]

PYTHON is a Windows Python that has diaeditor's libraries and PyInstaller, or a script that runs one under Wine.
--fast compresses less.
"""

import argparse
import os
import shutil
import subprocess
import sys
from pathlib import Path

from installer.start import ROOT

BUILD, DIST = ROOT / "build", ROOT / "dist"


def installed_files(bundle: Path) -> list[str]:
    """Each folder comes after what it holds, which is the order of removal."""
    paths = sorted((each.relative_to(bundle) for each in bundle.rglob("*")), reverse=True)
    return ["\\".join(each.parts) for each in paths]


def make_setup(bundle: Path, version: str, out: Path, *, fast: bool = False) -> None:
    listing = BUILD / "installed-files.txt"
    listing.write_text("".join(f"{each}\r\n" for each in installed_files(bundle)), encoding="utf-16-le", newline="")
    values = {
        "VERSION": version,
        "BUNDLE": bundle,
        "LISTING": listing,
        "SIZE_KB": sum(each.stat().st_size for each in bundle.rglob("*") if each.is_file()) // 1024,
        "ICON": BUILD / "diaeditor.ico",
        "COMPRESSOR": "zlib" if fast else "lzma",
        "OUT": out,
    }
    definitions = [f"-D{key}={value}" for key, value in values.items()]
    script = ROOT / "installer" / "windows" / "diaeditor.nsi"
    subprocess.run(["makensis", "-V2", "-WX", "-INPUTCHARSET", "UTF8", *definitions, script], check=True)


def main(arguments: list[str]) -> None:
    parser = argparse.ArgumentParser(prog="windows-package", description=__doc__)
    parser.add_argument("python")
    parser.add_argument("--fast", action="store_true")
    options = parser.parse_args(arguments)
    if not shutil.which("makensis"):
        sys.exit("makensis is not on the PATH. Install NSIS; Debian's package is nsis.")
    environment = {key: value for key, value in os.environ.items() if not key.startswith("PYTHON")}

    def windows(*words: str) -> str:
        return subprocess.check_output([options.python, *words], cwd=ROOT, env=environment, encoding="utf-8")

    print(windows("-m", "installer.package", "--no-installer"), end="")
    version, name = windows("-c", "from installer.package import NAME, __version__; print(__version__, NAME)").split()
    make_setup(DIST / "diaeditor", version, DIST / f"{name}-setup.exe", fast=options.fast)
    print(f"{name}-setup.exe")


if __name__ == "__main__":
    main(sys.argv[1:])
