# PyInstaller's recipe. installer/package.py runs it, once it has drawn the icons into build/.
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_dynamic_libs, collect_submodules

root = Path(SPECPATH).parent
windows = sys.platform == "win32"
icon = {"win32": str(root / "build" / "diaeditor.ico"), "darwin": str(root / "build" / "diaeditor.icns")}.get(sys.platform)
found = Analysis(
    [str(root / "installer" / "launch.py")],
    pathex=[str(root)],
    binaries=collect_dynamic_libs("ortools"),
    datas=[
        *((str(root / name), f"diaeditor/_data/{name}") for name in ("resources", "sample_lines", "docs")),
        *collect_data_files("noto_cjk_sans_jp_regular"),
    ],
    hiddenimports=[*collect_submodules("diaeditor.cli"), "python_calamine"],
    excludes=["tkinter", "pytest", "hypothesis", "openpyxl", "mypy", "setuptools", "psutil", "readline", "PySide6.QtNetwork"],
)
# A bundled GTK would load the desktop's own modules, built for another version of it.
found.binaries = [each for each in found.binaries if not Path(each[0]).name.startswith(("libqgtk3", "libgtk-3", "libgdk-3"))]
archive = PYZ(found.pure)
# Windows needs one program without a console, for the window, and one with, for the commands.
programs = [
    EXE(archive, found.scripts, exclude_binaries=True, name=name, console=console, icon=icon)
    for name, console in ((("diaeditor", False), ("diaeditor-cli", True)) if windows else (("diaeditor", sys.platform != "darwin"),))
]
folder = COLLECT(*programs, found.binaries, found.datas, name="diaeditor")
if sys.platform == "darwin":
    kind = {"CFBundleTypeName": "Train diagram", "CFBundleTypeExtensions": ["rdia"], "CFBundleTypeRole": "Editor"}
    BUNDLE(folder, name="diaeditor.app", icon=icon, info_plist={"CFBundleDocumentTypes": [kind], "NSHighResolutionCapable": True})
