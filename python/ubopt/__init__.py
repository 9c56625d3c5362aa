"""Limit analysis in soil mechanics. Units are degrees, kPa, kN/m3 and metres.

Each problem of the command is a function here, such as `vertical_cut`, `slope`, `footing` and
`wall`. `Section` brackets any cross-section, `triaxial` fits laboratory tests, and `Mechanism` is
the start of a failure mechanism of your own.

>>> import ubopt
>>> round(ubopt.vertical_cut(phi=20, flow="nonassoc").f_star, 4)
3.9005
"""
from . import _library, _problems
from ._calls import InputWarning
from ._files import example
from ._mechanism import Mechanism, Power, Trial
from ._mesh import FlowMesh, Mesh
from ._plugins import CheckReport, check_mechanism, get_include
from ._problems import *  # noqa: F401, F403
from ._result import Result
from ._section import Section
from ._triaxial import TriaxialFit, triaxial

__version__: str = _library.decode(_library.lib.ubopt_version())
__all__ = ["CheckReport", "FlowMesh", "InputWarning", "Mechanism", "Mesh", "Power", "Result",
           "Section", "Trial", "TriaxialFit", "check_mechanism", "example", "get_include",
           "triaxial"]

# Help and tracebacks then give each the name by which users know it.
for _name in __all__:
    globals()[_name].__module__ = __name__
__all__ += _problems.__all__
