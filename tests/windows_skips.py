"""Every test that cannot run with a Windows Python, with the reason. tests/conftest.py skips them there."""

import ctypes
import sys

# Each key is a test's id as pytest prints it, with or without its parameters.
ON_WINDOWS = dict.fromkeys(
    (
        "tests/ui/test_printing.py::test_a_printer_gets_the_chosen_sheets_true_to_scale",
        "tests/ui/test_printing.py::test_every_kind_of_timetable_goes_to_a_printer",
    ),
    "Windows's print dialog needs an installed printer",
)
# These do run on Windows itself.
UNDER_WINE = {
    "tests/installer/test_windows_tests.py::test_a_hang_fails_and_its_children_are_ended": (
        "Wine 8's taskkill does not end a process's children"
    ),
}


def reason_to_skip(test_id):
    if sys.platform != "win32":
        return None
    is_wine = hasattr(ctypes.windll.ntdll, "wine_get_version")
    reasons = ON_WINDOWS | (UNDER_WINE if is_wine else {})
    return reasons.get(test_id) or reasons.get(test_id.partition("[")[0])
