"""Private. The diagram on screen, and the tools that edit it."""
