"""Private. Makes and mends trains: standard paths, reshaping, free positions and fixes."""
