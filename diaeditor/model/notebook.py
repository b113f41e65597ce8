"""Lets a value show a picture of itself in a notebook, though the model knows nothing of drawing."""

from collections.abc import Callable
from typing import Any, ClassVar


class Pictured:
    # The Python API puts its way of drawing here. It gives a PNG, or None for a value with nothing to draw.
    draw: ClassVar[Callable[[Any], bytes | None] | None] = None

    def _repr_png_(self) -> bytes | None:
        return Pictured.draw(self) if Pictured.draw else None
