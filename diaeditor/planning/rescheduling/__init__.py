"""Private. A timetable and what disturbs it -> a new timetable, after Kim and Oh."""
