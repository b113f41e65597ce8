"""Further processes: how one is started, and how a command puts a second core to work."""
