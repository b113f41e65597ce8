"""Timetables laid out as grids: finding their blocks, reading the cells by role, and making trains of the parts."""
