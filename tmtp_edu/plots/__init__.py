"""Pictures. Each function takes an optional matplotlib `ax`, and returns the one it drew on.

Begin with style.py, which they all share. Then read any of routes.py, heat.py, tree.py and
charts.py.
"""

from .charts import flow_vectors, trade_off
from .heat import heat_map
from .routes import network
from .tree import basis_tree

__all__ = ["basis_tree", "flow_vectors", "heat_map", "network", "trade_off"]
__dir__ = __all__.copy  # Tab completion offers only these.
