"""What the stepper shows: a run, or the paper's Steps 1–10, one frame at a time."""
