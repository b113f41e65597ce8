"""Private. Frozen values that describe a railway and its timetables; an edit returns a new value."""
