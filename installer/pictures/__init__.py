"""Makes the manual's pictures. `scenes/` has a module for each page, and `studio.py` the window that they use."""
