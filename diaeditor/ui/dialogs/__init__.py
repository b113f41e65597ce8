"""Private. Questions that the window asks."""
