"""Both halves of starting a worker's process: what the window or a command runs, and where the process begins.

`multiprocessing.Process` is not used. On Windows its `start` can block for good, and it holds the child's end of a pipe
open until the child has started, so that the pipe to a child that is killed sooner never breaks. Here the child
inherits its ends, and they close with it.
"""

import os
import subprocess
import sys
import threading
import traceback
from contextlib import suppress
from pathlib import Path
from typing import NoReturn

if sys.platform == "win32":
    from multiprocessing.connection import PipeConnection as PipeEnd
else:
    from multiprocessing.connection import Connection as PipeEnd

__all__ = ["WORKER_FLAG", "PipeEnd", "run_worker", "start_process"]

WORKER_FLAG = "--as-worker"  # the bundle has no interpreter to run, so it starts itself with this
_NO_BUSY_CURSOR = 0x80  # STARTF_FORCEOFFFEEDBACK


def start_process(channel: int, lifeline: int) -> "subprocess.Popen[bytes]":
    """It inherits these two ends of pipes. It ends itself when the other end of `lifeline` closes."""
    environment = dict(os.environ)
    if getattr(sys, "frozen", False):
        program = [sys.executable, WORKER_FLAG]
    else:
        program = [sys.executable, "-P", "-m", __name__]
        environment["PYTHONPATH"] = os.pathsep.join(str(Path(folder).absolute()) for folder in sys.path)
    command, nothing = [*program, str(channel), str(lifeline)], subprocess.DEVNULL
    errors = None if sys.__stderr__ else nothing  # a windowed program has no streams to hand on
    if sys.platform == "win32":
        os.set_handle_inheritable(channel, True)
        os.set_handle_inheritable(lifeline, True)
        # It is the same program as this, so it shares our console or has none. Should Windows make one, it is hidden.
        unseen = subprocess.STARTUPINFO(
            dwFlags=subprocess.STARTF_USESHOWWINDOW | _NO_BUSY_CURSOR,
            wShowWindow=subprocess.SW_HIDE,
            lpAttributeList={"handle_list": [channel, lifeline]},
        )
        return subprocess.Popen(
            command, env=environment, stdin=nothing, stdout=nothing, stderr=errors, startupinfo=unseen
        )
    else:
        return subprocess.Popen(
            command, env=environment, stdin=nothing, stdout=nothing, stderr=errors, pass_fds=(channel, lifeline)
        )


def run_worker(channel_handle: str, lifeline_handle: str) -> NoReturn:
    """The first message is the function that serves the rest."""
    threading.Thread(target=_end_with_the_window, args=(int(lifeline_handle),), daemon=True).start()
    try:
        with suppress(EOFError, OSError, KeyboardInterrupt):  # the window has gone
            channel = PipeEnd(int(channel_handle))
            serve = channel.recv()
            serve(channel)
    except Exception:
        traceback.print_exc()
    finally:
        os._exit(0)  # there is nothing to save, and the bundle would show a fault in a box of its own


def _end_with_the_window(lifeline_handle: int) -> None:
    """Nothing is ever sent on the lifeline. It breaks when the window ends, even if that is killed."""
    with suppress(EOFError, OSError):
        PipeEnd(lifeline_handle).recv_bytes()
    os._exit(0)


if __name__ == "__main__":
    run_worker(*sys.argv[1:])
