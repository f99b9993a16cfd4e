"""The equations of TN 3145 and their checks, in the report's order."""

# isort: off
from . import transport, damping, profiles, bulk, high_prandtl, entrance  # noqa: F401
from . import liquids, gases  # noqa: F401
from .register import equations

__all__ = ["equations"]
