"""Hands memory that has been freed back to the system."""

import ctypes
import sys


def give_back_free_memory() -> None:
    """Linux's usual C library keeps what large arrays leave between small ones. Other systems need no asking."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
