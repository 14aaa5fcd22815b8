"""Reading problems as people keep them, and saving problems and schedules."""
