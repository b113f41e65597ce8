"""What each picture of the manual shows. A scene is called once in each language."""

import importlib
import pkgutil
from collections.abc import Callable

from PySide6.QtGui import QImage

from installer.pictures.studio import Studio

Scene = Callable[[Studio], QImage]

_scenes: dict[str, Scene] = {}


def picture(scene: Scene) -> Scene:
    """Marks a scene. `def one_more_train` makes docs/pictures/one-more-train.png and its Korean twin."""
    name = scene.__name__.replace("_", "-")
    if _scenes.setdefault(name, scene) is not scene:
        raise ValueError(f"Two scenes are called {name}")
    return scene


def all_scenes() -> dict[str, Scene]:
    for module in pkgutil.iter_modules(__path__):
        importlib.import_module(f"{__name__}.{module.name}")
    return dict(_scenes)
