"""The equations of TM 1408 and their checks, in the report's order."""

# isort: off
from . import transport, profiles, heat_transfer, laminar, eddy_viscosity  # noqa: F401
from . import conducting_layer, empirical, high_prandtl  # noqa: F401
from .register import equations

__all__ = ["equations"]
