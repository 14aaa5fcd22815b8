"""The commands that need the solvers. Each module has its `arguments`, and its `run`."""
