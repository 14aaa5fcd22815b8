"""What the stepper shows: a run, or the paper's Steps 1–10, one frame at a time.

Begin with frame.py. Then run.py makes the frames of a run, and preparation.py those of Steps 1–10.
"""
