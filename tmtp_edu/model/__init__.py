"""Problems, exact quantities, schedules, solutions and errors."""
