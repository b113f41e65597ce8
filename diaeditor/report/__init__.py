"""Private. The engine's findings as sentences and as JSON, for the window and the command line alike."""
