"""NACA TN 3145 (Deissler, 1954): heat and mass transfer at high Prandtl and Schmidt numbers."""

from tubeflow.tn3145 import symbols
from tubeflow.tn3145._developed import HeatTransfer, MassTransfer, fully_developed, mass_transfer
from tubeflow.tn3145._entrance import Entrance, entrance
from tubeflow.tn3145._gas import gas, gas_profile
from tubeflow.tn3145._liquid import LiquidFlow, liquid, liquid_profile
from tubeflow.tn3145._profiles import eddy_diffusivity, profile
from tubeflow.tn3145._reference import ReferenceFraction, reference_fraction
from tubeflow.tn3145.claims import claims
from tubeflow.tn3145.equations import equations

__all__ = [
    "Entrance",
    "HeatTransfer",
    "LiquidFlow",
    "MassTransfer",
    "ReferenceFraction",
    "claims",
    "eddy_diffusivity",
    "entrance",
    "equations",
    "fully_developed",
    "gas",
    "gas_profile",
    "liquid",
    "liquid_profile",
    "mass_transfer",
    "profile",
    "reference_fraction",
    "symbols",
]
