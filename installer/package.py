"""Builds the bundle, and from it this system's installers, in dist/: python installer/start.py package"""

import platform
import shutil
import subprocess
import sys

import PyInstaller.__main__
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

from diaeditor import __version__
from diaeditor.printing.export import application
from installer.notices import notices
from installer.start import QT_LIBRARIES, ROOT, WINDOW_LIBRARIES
from installer.trial import try_bundle
from installer.windows_setup import make_setup

BUILD, DIST, HERE = ROOT / "build", ROOT / "dist", ROOT / "installer"
BUNDLE, ICON = DIST / "diaeditor", ROOT / "resources" / "icons" / "app.svg"
NAME = f"diaeditor-{__version__}-{platform.system().lower()}-{platform.machine().lower()}"


def run(*command: object) -> str:
    return subprocess.run(
        list(map(str, command)), check=True, stdout=subprocess.PIPE, encoding="utf-8", errors="replace"
    ).stdout.strip()


def draw_icons() -> None:
    application()
    image = QImage(256, 256, QImage.Format.Format_ARGB32)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        QSvgRenderer(str(ICON)).render(painter)
    BUILD.mkdir(exist_ok=True)
    for ending in ("png", "ico", "icns"):
        if not image.save(str(BUILD / f"diaeditor.{ending}")):
            raise OSError(f"Qt cannot write .{ending}")


def bundle() -> None:
    PyInstaller.__main__.run(
        [str(HERE / "diaeditor.spec"), "--noconfirm", "--log-level=WARN", f"--distpath={DIST}", f"--workpath={BUILD}"]
    )
    shutil.copy(ROOT / "LICENSE", BUNDLE)
    (BUNDLE / "THIRD-PARTY-NOTICES.txt").write_text(notices(BUILD / "diaeditor" / "COLLECT-00.toc"), encoding="utf-8")


def portable() -> None:
    """Its `portable` folder keeps the settings beside the program."""
    (BUNDLE / "portable").mkdir()
    try:
        shutil.make_archive(
            str(DIST / f"{NAME}-portable"), "zip" if sys.platform == "win32" else "gztar", DIST, BUNDLE.name
        )
    finally:
        (BUNDLE / "portable").rmdir()


def deb() -> None:
    tree = BUILD / "deb"
    shutil.rmtree(tree, ignore_errors=True)
    shutil.copytree(BUNDLE, tree / "opt" / "diaeditor", symlinks=True)
    for source, target in (
        (HERE / "linux" / "diaeditor.desktop", "applications/diaeditor.desktop"),
        (HERE / "linux" / "diaeditor.xml", "mime/packages/diaeditor.xml"),
        (ICON, "icons/hicolor/scalable/apps/diaeditor.svg"),
        (BUILD / "diaeditor.png", "icons/hicolor/256x256/apps/diaeditor.png"),
        (ROOT / "LICENSE", "doc/diaeditor/copyright"),
    ):
        (path := tree / "usr" / "share" / target).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, path)
    for folder in ("usr/bin", "DEBIAN"):
        (tree / folder).mkdir(0o755)
    (tree / "usr" / "bin" / "diaeditor").symlink_to("/opt/diaeditor/diaeditor")
    architecture, libraries = (
        run("dpkg", "--print-architecture"),
        {names[0] for names in (QT_LIBRARIES | WINDOW_LIBRARIES).values()},
    )
    fields = {
        "Package": "diaeditor",
        "Version": __version__,
        "Architecture": architecture,
        "Maintainer": "The diaeditor project",
        "Installed-Size": sum(each.lstat().st_size for each in tree.rglob("*")) // 1024,
        "Depends": ", ".join([f"libc6 (>= {platform.libc_ver()[1]})", *sorted(libraries)]),
        "Recommends": "shared-mime-info, desktop-file-utils",
        "Section": "science",
        "Priority": "optional",
        "Description": "train-diagram editor\n Checks conflicts and line capacity while you draw.",
    }
    (tree / "DEBIAN" / "control").write_text(
        "".join(f"{key}: {value}\n" for key, value in fields.items()), encoding="utf-8"
    )
    run(
        "dpkg-deb",
        "--root-owner-group",
        "-Zgzip",
        "--build",
        tree,
        DIST / f"diaeditor_{__version__}_{architecture}.deb",
    )


def windows_setup() -> None:
    make_setup(BUNDLE, __version__, DIST / f"{NAME}-setup.exe")


def disk_image() -> None:
    shutil.copytree(
        DIST / "diaeditor.app", (folder := BUILD / "dmg") / "diaeditor.app", symlinks=True, dirs_exist_ok=True
    )
    for name in ("LICENSE", "THIRD-PARTY-NOTICES.txt"):
        shutil.copy(BUNDLE / name, folder)
    run("hdiutil", "create", "-ov", "-volname", "diaeditor", "-srcfolder", folder, DIST / f"{NAME}.dmg")


def main(arguments: list[str]) -> None:
    draw_icons()
    bundle()
    try_bundle(BUNDLE / ("diaeditor-cli.exe" if sys.platform == "win32" else "diaeditor"))
    portable()
    if "--no-installer" in arguments:
        return
    tool, make = {"win32": ("makensis", windows_setup), "darwin": ("hdiutil", disk_image)}.get(
        sys.platform, ("dpkg-deb", deb)
    )
    if shutil.which(tool):
        make()
    else:
        print(f"{tool} is not on the PATH, so only the portable archive was made.", file=sys.stderr)
    print(*sorted(each.name for each in DIST.iterdir()), sep="\n")


if __name__ == "__main__":
    main(sys.argv[1:])
