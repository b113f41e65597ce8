"""Private. Document -> occupations -> conflicts, overtakes, crossings and capacity."""
