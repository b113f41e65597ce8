"""Sets up a process that runs one command and ends."""

import atexit
import gc
import os

# Python's own figure is 700, at which it searches the modules for cycles over and over while they load.
_VALUES_BETWEEN_COLLECTIONS = 100_000


def prepare_for_one_command() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # numpy would start a thread for each core, and we use none
    gc.set_threshold(_VALUES_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)  # or the interpreter would search all that is left for cycles as it ends
