"""Sets up a process that runs one command and ends."""

import atexit
import ctypes
import gc
import os
import sys

# Python's own figure is 700, at which it searches the modules for cycles over and over while they load.
_VALUES_BETWEEN_COLLECTIONS = 100_000
_M_TRIM_THRESHOLD, _M_MMAP_MAX, _M_ARENA_MAX = -1, -4, -8  # settings of `mallopt`, named as in malloc.h


def prepare_for_one_command() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # numpy would start a thread for each core, and we use none
    os.environ.setdefault("NUMPY_MADVISE_HUGEPAGE", "0")  # clearing huge pages costs a short run more than they save
    gc.set_threshold(_VALUES_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)  # or the interpreter would search all that is left for cycles as it ends
    _reuse_freed_memory()


def _reuse_freed_memory() -> None:
    """Linux's C library gives large arrays back to the system, and keeps a heap for each thread.

    Each new array then waits for fresh pages. One heap that is kept is quicker, and smaller at its peak.
    """
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(_M_ARENA_MAX, 1)
        mallopt(_M_MMAP_MAX, 0)
        mallopt(_M_TRIM_THRESHOLD, 2**30)
