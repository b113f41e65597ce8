"""Private. Document -> lines, marks and labels, with one painter for screen and paper."""
