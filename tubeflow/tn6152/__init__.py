"""NASA TN D-6152 (Presler, 1971): developing laminar flow of a cooled gas."""

from tubeflow.tn6152 import symbols
from tubeflow.tn6152._developed import FullyDeveloped, fully_developed
from tubeflow.tn6152._explicit import report_scheme
from tubeflow.tn6152._march import march, march_to_stop, profiles
from tubeflow.tn6152._rayleigh import (
    rayleigh_mach,
    rayleigh_pressure_drop,
    rayleigh_temperature_ratio,
)
from tubeflow.tn6152._results import Flow, Profiles, Run
from tubeflow.tn6152.claims import claims
from tubeflow.tn6152.equations import equations

__all__ = [
    "Flow",
    "FullyDeveloped",
    "Profiles",
    "Run",
    "claims",
    "equations",
    "fully_developed",
    "march",
    "march_to_stop",
    "profiles",
    "rayleigh_mach",
    "rayleigh_pressure_drop",
    "rayleigh_temperature_ratio",
    "report_scheme",
    "symbols",
]
