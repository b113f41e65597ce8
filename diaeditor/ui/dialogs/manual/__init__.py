"""The manual's window, and the ways into it. Only `topics` and `links` are loaded before it is first opened."""
