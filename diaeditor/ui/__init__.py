"""Private. The window, its canvas and panels, and the background worker."""
