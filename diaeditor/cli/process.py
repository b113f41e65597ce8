"""Sets up a process that runs one command and ends."""

import atexit
import gc
import os

# Python's own figure is 700. A large timetable is about a million values, none of which is garbage before the end.
_VALUES_BETWEEN_COLLECTIONS = 2_000_000


def prepare_for_one_command() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # numpy would start a thread for each core, and we use none
    gc.set_threshold(_VALUES_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)  # or the interpreter would search all that is left for cycles as it ends
