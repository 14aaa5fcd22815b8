"""What bad input raises."""


class ProblemError(ValueError):
    """The input cannot be used. The message names the place and the cause."""


class Infeasible(ProblemError):
    """The forbidden routes leave no schedule at all."""
