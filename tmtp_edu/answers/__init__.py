"""The questions that users ask of a problem, for every objective."""
