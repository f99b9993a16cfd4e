"""NACA TM 1408 (Reichardt, 1951): the principles of turbulent heat transfer."""

from tubeflow.tm1408 import symbols
from tubeflow.tm1408._direct import DirectFormula, direct_formula
from tubeflow.tm1408._eddy import eddy_viscosity
from tubeflow.tm1408._laminar import Laminar, laminar, laminar_profile
from tubeflow.tm1408._turbulent import FullyDeveloped, Profile, channel, pipe, profile
from tubeflow.tm1408._wall import (
    ConductingLayer,
    WallProfile,
    b_factor,
    conducting_layer,
    wall_profile,
)
from tubeflow.tm1408.claims import claims
from tubeflow.tm1408.equations import equations

__all__ = [
    "ConductingLayer",
    "DirectFormula",
    "FullyDeveloped",
    "Laminar",
    "Profile",
    "WallProfile",
    "b_factor",
    "channel",
    "claims",
    "conducting_layer",
    "direct_formula",
    "eddy_viscosity",
    "equations",
    "laminar",
    "laminar_profile",
    "pipe",
    "profile",
    "symbols",
    "wall_profile",
]
