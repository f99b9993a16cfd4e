"""The equations of TN 2328 and their checks, each after those that it rests on."""

# isort: off
from . import gas_dynamics, correlations, momentum, distance, heating  # noqa: F401
from .register import equations

__all__ = ["equations"]
