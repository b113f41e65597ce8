# PyInstaller's recipe. installer/package.py runs it, once it has drawn the icons into build/.
import sys
from pathlib import Path

import shiboken6
from PyInstaller.utils.hooks import collect_data_files, collect_dynamic_libs

from diaeditor import __version__
from installer.contents import UNUSED_MODULES, is_used
from installer.self_test import MODULE_LIST

root = Path(SPECPATH).parent
windows = sys.platform == "win32"
icon = {"win32": str(root / "build" / "diaeditor.ico"), "darwin": str(root / "build" / "diaeditor.icns")}.get(sys.platform)

# PyInstaller does not see a module that is imported by its name, so all of ours are listed.
sources = sorted(each.relative_to(root) for each in (root / "diaeditor").rglob("*.py") if each.stem != "__main__")
modules = [".".join(each.with_suffix("").parts).removesuffix(".__init__") for each in sources]
(module_list := root / "build" / MODULE_LIST).write_text("\n".join(modules), encoding="utf-8")

found = Analysis(
    [str(root / "installer" / "launch.py")],
    pathex=[str(root)],
    binaries=collect_dynamic_libs("ortools"),
    datas=[
        *((str(root / name), f"diaeditor/_data/{name}") for name in ("resources", "sample_lines", "docs")),
        *collect_data_files("noto_cjk_sans_jp_regular"),
        (str(module_list), "installer"),
    ],
    hiddenimports=[*modules, "python_calamine"],
    excludes=UNUSED_MODULES,
)
binaries = [each for each in found.binaries if is_used(each[0])]
datas = [each for each in found.datas if is_used(each[0])]


def with_cpp_runtime(binaries):
    """Python and the solver look for it in the top folder. It is Qt's copy, whatever the building machine has."""
    runtime = {each.name.lower(): each for each in Path(shiboken6.__file__).parent.glob("*140*.dll")}
    names = ("msvcp140.dll", "vcruntime140.dll", "vcruntime140_1.dll")
    others = [each for each in binaries if each[0].lower() not in names]
    return [*others, *((name, str(runtime[name]), "BINARY") for name in names)]


def file_properties():
    """What Explorer and the Task Manager show."""
    from PyInstaller.utils.win32 import versioninfo as info

    numbers = (*map(int, __version__.split(".")[:3]), 0)
    texts = {"ProductName": "diaeditor", "FileDescription": "diaeditor", "ProductVersion": __version__, "FileVersion": __version__}
    english_unicode = info.StringTable("040904B0", [info.StringStruct(*each) for each in texts.items()])
    return info.VSVersionInfo(
        ffi=info.FixedFileInfo(filevers=numbers, prodvers=numbers),
        kids=[info.StringFileInfo([english_unicode]), info.VarFileInfo([info.VarStruct("Translation", [0x0409, 0x04B0])])],
    )


archive = PYZ(found.pure)
if windows:
    binaries = with_cpp_runtime(binaries)
    # One program without a console, for the window, and one with, for the commands.
    consoles, properties = {"diaeditor": False, "diaeditor-cli": True}, file_properties()
else:
    consoles, properties = {"diaeditor": sys.platform != "darwin"}, None
programs = [
    EXE(archive, found.scripts, exclude_binaries=True, name=name, console=console, icon=icon, version=properties)
    for name, console in consoles.items()
]
folder = COLLECT(*programs, binaries, datas, name="diaeditor")
if sys.platform == "darwin":
    kind = {"CFBundleTypeName": "Train diagram", "CFBundleTypeExtensions": ["rdia"], "CFBundleTypeRole": "Editor"}
    BUNDLE(folder, name="diaeditor.app", icon=icon, version=__version__, info_plist={"CFBundleDocumentTypes": [kind], "NSHighResolutionCapable": True})
