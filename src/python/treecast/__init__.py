"""An exact solver for Steiner trees and wireless multicast trees.

>>> import networkx, treecast
>>> grid = networkx.grid_2d_graph(9, 9)
>>> treecast.steiner_tree(grid, [(0, 4), (8, 4), (4, 0), (4, 8)]).size()
16

`solve`, `sweep`, `verify`, `compare`, `inspect` and `export` are the commands of the program, with
its flags as keywords. `lp` and `mip` are the engine beneath them.
"""
import os as _os

# OpenMP's idle threads would spin for milliseconds, and starve a pool of processes. It reads this
# once, as it loads.
_SETS_SPINNING = not {"GOMP_SPINCOUNT", "OMP_WAIT_POLICY"} & set(_os.environ)
if _SETS_SPINNING:
    _os.environ["GOMP_SPINCOUNT"] = "5000"
try:
    from ._core import InputError, version as _version
finally:
    if _SETS_SPINNING:
        del _os.environ["GOMP_SPINCOUNT"]

from . import lp, mip
from ._calls import Progress
from ._commands import compare, export, inspect, solve, sweep, verify
from ._messages import TreecastWarning
from ._results import Comparison, Inspection, Result, Sweep, Verification
from ._steiner import steiner_tree

__version__ = _version()
__all__ = [
    "Comparison", "InputError", "Inspection", "Progress", "Result", "Sweep", "TreecastWarning",
    "Verification", "compare", "export", "inspect", "lp", "mip", "solve", "steiner_tree", "sweep",
    "verify",
]
