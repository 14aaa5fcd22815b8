"""For instructors: a roster, a worksheet for each student, and marking what comes back."""
