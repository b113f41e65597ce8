"""Keeps the garbage collector's full passes short. Each stops every thread, the window's too."""

import gc
import time

_OLDEST_GENERATION = 2
_MIDDLE_PASSES_BETWEEN = 3  # two full ones; Python's usual 10 lets too much gather
_LONG_PASS_S = 0.01
_began_at = 0.0


def keep_passes_short() -> None:
    """All that exists now, and whatever survives a long pass later, is left out of further passes.

    It is still freed once nothing refers to it, unless it is part of a cycle; documents and shapes have none.
    """
    gc.freeze()
    if _freeze_after_a_long_pass not in gc.callbacks:
        gc.callbacks.append(_freeze_after_a_long_pass)
        gc.set_threshold(*gc.get_threshold()[:2], _MIDDLE_PASSES_BETWEEN)


def _freeze_after_a_long_pass(phase: str, details: dict[str, int]) -> None:
    global _began_at
    if details["generation"] != _OLDEST_GENERATION:
        return
    if phase == "start":
        _began_at = time.perf_counter()
    elif time.perf_counter() - _began_at > _LONG_PASS_S:
        gc.freeze()
