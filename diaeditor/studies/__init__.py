"""Private. A capacity study: what the diagram gives the formulas, why, and what would change it."""
