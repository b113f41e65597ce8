"""Where the bundled program starts."""

import os
import sys
from pathlib import Path

if __name__ == "__main__":
    # A windowed program on Windows has no streams.
    sys.stdout, sys.stderr = (each or Path(os.devnull).open("w", encoding="utf-8") for each in (sys.stdout, sys.stderr))  # noqa: SIM115
    if (beside := Path(sys.executable).parent / "portable").is_dir():
        os.environ.setdefault("DIAEDITOR_HOME", str(beside))
    from diaeditor._processes.worker_main import WORKER_FLAG, run_worker

    if sys.argv[1:2] == [WORKER_FLAG]:  # a worker's process starts this same program, and ends here
        run_worker(*sys.argv[2:])
    if sys.argv[1:] == ["--self-test"]:
        from installer import self_test

        sys.exit(self_test.main())
    from diaeditor.cli import main

    sys.exit(main())
