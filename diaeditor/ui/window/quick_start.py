"""Spares the launch three costs that come with its libraries, and that the editor gains nothing by."""

import builtins
import gc
import os
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module


def prepare_libraries() -> None:
    """Call it before numpy is imported."""
    # Its linear algebra would start a thread, with a buffer, for each core, here and in every worker's process.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # PySide hooks the import statement, and reads each later module's source for `from __feature__`, unused here.
    plain_import = builtins.__import__
    import_module("PySide6.QtCore")
    builtins.__import__ = getattr(builtins, "__orig_import__", plain_import)  # there, if PySide was loaded before


@contextmanager
def loading() -> Iterator[None]:
    """What is made meanwhile lasts as long as the program, so it is not searched for cycles, now or later."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()
