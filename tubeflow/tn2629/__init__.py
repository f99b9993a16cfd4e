"""NACA TN 2629 (Deissler and Eian, 1952): turbulent flow of a gas with variable properties."""

from tubeflow.tn2629 import symbols
from tubeflow.tn2629._appendices import profile_with_linear_shear, profile_with_viscous_core
from tubeflow.tn2629._flow import from_wall_units, fully_developed, profile
from tubeflow.tn2629._reduction import (
    Station,
    inside_wall_temperature,
    local_heat_flux,
    pitot_velocity,
    reduce_station,
)
from tubeflow.tn2629._tube import FullyDeveloped, Profile
from tubeflow.tn2629.claims import claims
from tubeflow.tn2629.equations import equations

__all__ = [
    "FullyDeveloped",
    "Profile",
    "Station",
    "claims",
    "equations",
    "from_wall_units",
    "fully_developed",
    "inside_wall_temperature",
    "local_heat_flux",
    "pitot_velocity",
    "profile",
    "profile_with_linear_shear",
    "profile_with_viscous_core",
    "reduce_station",
    "symbols",
]
