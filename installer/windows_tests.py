"""Runs the tests with a Windows Python: python installer/start.py windows-test PYTHON [--short] [PYTEST ARGUMENTS]

PYTHON is a python.exe that has the `test` packages, or a program that passes its arguments to one under Wine.
The status is pytest's own; it is 2 if PYTHON is no Windows Python, and 124 after a hang.
tests/windows_skips.py lists the tests that cannot run there.
"""

import argparse
import json
import os
import shutil
import signal
import subprocess
import sys
import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]

# Workers, saving, the command line, and one journey in the window.
SHORT_PART = (
    "tests/ui/test_workers.py::test_stopping_at_random_moments_leaves_nothing_behind",
    "tests/ui/test_nothing_lost.py::test_after_a_kill_the_file_is_whole_and_the_work_comes_back[saving]",
    "tests/formats/test_saving.py",
    "tests/formats/test_office_pc.py",
    "tests/cli/test_pipes.py",
    "tests/cli/test_commands.py",
    "tests/ui/test_journeys.py::test_from_a_blank_document[ko-size0]",
)
# pytest prints a mark for each test, so a long silence is a hang, however many tests were chosen.
SILENCE_LIMIT_S = 360.0
UNUSABLE, HUNG = 2, 124
# These would lead the Windows Python to this system's packages, or have each helper process compile ours again.
NOT_CARRIED_OVER = ("PYTHONPATH", "PYTHONHOME", "PYTHONDONTWRITEBYTECODE")
PROBE = "import json, os, sys; print(json.dumps([sys.platform, os.path.abspath(sys.argv[1])]))"


@dataclass
class Outcome:
    status: int
    output: bytes


def kill_with_children(process: subprocess.Popen[bytes]) -> None:
    if sys.platform == "win32":
        subprocess.run(["taskkill", "/F", "/T", "/PID", str(process.pid)], capture_output=True, check=False)
    else:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
    process.kill()
    process.wait()


def run_watched(command: list[str], environment: dict[str, str], silence_limit_s: float, *, echo: bool) -> Outcome:
    """Run the command to its end, or until it has printed nothing for too long."""
    process = subprocess.Popen(
        command, cwd=ROOT, env=environment, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, start_new_session=True
    )
    output = bytearray()
    last_heard = time.monotonic()

    def listen() -> None:
        nonlocal last_heard
        assert process.stdout is not None
        with process.stdout:
            while chunk := os.read(process.stdout.fileno(), 65536):
                last_heard = time.monotonic()
                output.extend(chunk)
                if echo:
                    sys.stdout.buffer.write(chunk)
                    sys.stdout.buffer.flush()

    listener = threading.Thread(target=listen, daemon=True)
    listener.start()
    try:
        while process.poll() is None and time.monotonic() - last_heard < silence_limit_s:
            time.sleep(0.05)
    finally:
        if unfinished := process.poll() is None:
            kill_with_children(process)
    listener.join(timeout=5)  # a stray child may hold the pipe open
    if unfinished:
        print(f"\nStopped as hung: nothing was printed for {silence_limit_s:g} s.", file=sys.stderr)
    return Outcome(HUNG if unfinished else process.returncode, bytes(output))


def run_tests(python: list[str], arguments: list[str], silence_limit_s: float = SILENCE_LIMIT_S) -> int:
    environment = {key: value for key, value in os.environ.items() if key not in NOT_CARRIED_OVER}
    corpus = environment.get("DIAEDITOR_CORPUS")
    probe = [*python, "-c", PROBE, str(Path(corpus or ROOT).absolute())]
    try:
        answer = run_watched(probe, environment, silence_limit_s, echo=False)
        system, corpus_there = json.loads(answer.output.splitlines()[-1])
    except (OSError, IndexError, ValueError) as error:
        cause = error if isinstance(error, OSError) else f"it ended with status {answer.status}"
        print(f"{python[0]} does not run as a Python: {cause}.", file=sys.stderr)
        return UNUSABLE
    if system != "win32":
        print(f"{python[0]} is a Python for {system}, not for Windows.", file=sys.stderr)
        return UNUSABLE
    if corpus:
        environment["DIAEDITOR_CORPUS"] = corpus_there  # with its drive, since tests change folder
    # Shortly before a hung test is stopped, pytest shows where each thread stands.
    show_stacks = f"--override-ini=faulthandler_timeout={0.9 * silence_limit_s:g}"
    command = [*python, "-m", "pytest", show_stacks, *arguments]
    return run_watched(command, environment, silence_limit_s, echo=True).status


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="python installer/start.py windows-test",
        description="Runs the tests with a Windows Python. Further arguments go to pytest.",
        allow_abbrev=False,
    )
    parser.add_argument("python", help="python.exe, or a program that runs one under Wine")
    parser.add_argument("--short", action="store_true", help="only workers, saving, the command line and one journey")
    options, for_pytest = parser.parse_known_args(arguments)
    python = Path(shutil.which(options.python) or options.python).absolute()
    return run_tests([str(python)], [*SHORT_PART, *for_pytest] if options.short else for_pytest)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
