"""The method of Jain and Saksena (2012), its worked example, and an audit of what it prints.

Begin with preparation.py, for Steps 1–10, and then objective.py. example.py runs the worked
example, and auditing.py compares that with printed.json.
"""

from .auditing import audit
from .example import reproduce
from .objective import Objective, e

__all__ = ["Objective", "audit", "e", "reproduce"]
__dir__ = __all__.copy  # Tab completion offers only these.
