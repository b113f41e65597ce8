"""Remakes the manual's pictures in each language: all of them, or those that are named."""

import os
import sys
import tempfile
from contextlib import closing
from pathlib import Path

from PIL import Image
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication

from diaeditor._i18n import LANGUAGES, set_language
from diaeditor._paths import MANUAL
from installer.pictures.scenes import all_scenes
from installer.pictures.studio import Studio


def _save_with_palette(image: QImage, path: Path) -> None:
    """256 colours take a third of the room, and every installer carries these files."""
    image.convertToFormat(QImage.Format.Format_RGB32).save(str(path))
    with Image.open(path) as full:
        reduced = full.quantize(method=Image.Quantize.MAXCOVERAGE, kmeans=2, dither=Image.Dither.NONE)
    reduced.save(path, optimize=True)


def main(names: list[str]) -> None:
    scenes = all_scenes()
    if unknown := [name for name in names if name not in scenes]:
        sys.exit(f"No picture is called {', '.join(unknown)}. There are: {', '.join(scenes)}")
    application = QApplication(["diaeditor", "-platform", "offscreen"])
    for name in names or scenes:
        for code in LANGUAGES:
            set_language(code)
            path = MANUAL / "pictures" / (f"{name}.png" if code == "en" else f"{name}.{code}.png")
            with tempfile.TemporaryDirectory() as os.environ["DIAEDITOR_HOME"], closing(Studio()) as studio:
                _save_with_palette(scenes[name](studio), path)
            print(path.name)
    application.quit()


if __name__ == "__main__":
    main(sys.argv[1:])
