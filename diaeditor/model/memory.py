"""How large values are held in memory, and passed between processes."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property


class Caching:
    """A value that leaves its cached properties behind when it is pickled.

    One thread may be sending it to a helper while the window's thread fills a cache.
    """

    def __getstate__(self) -> dict[str, object]:
        kind, held = type(self), vars(self).copy()
        return {name: held[name] for name in held if not isinstance(getattr(kind, name, None), cached_property)}


@contextmanager
def collector_paused() -> Iterator[None]:
    """Looking for cycles among values that are all still needed takes up to a third of an import or a check."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()
