"""Private. What the engine finds, shown beside the diagram."""
