"""What bad input raises."""


class ProblemError(ValueError):
    """The input cannot be used. The message says where, and why. It is a `ValueError`."""


class Infeasible(ProblemError):
    """The forbidden routes leave no feasible schedule. The message names those who are cut off."""
