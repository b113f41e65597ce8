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


@contextmanager
def made_to_last() -> Iterator[None]:
    """For a command: what is made meanwhile joins the oldest values, without the search that would find it all in use.

    The window must not use it, since it thaws what the window has frozen.
    """
    with collector_paused():
        yield
        gc.freeze()
        gc.unfreeze()
