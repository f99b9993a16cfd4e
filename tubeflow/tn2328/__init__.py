"""NACA TN 2328 (Valerino and Doyle, 1951): pressure drop of a gas with friction and heating."""

from tubeflow.tn2328 import symbols
from tubeflow.tn2328._constant_wall import (
    ChokingPoint,
    choking_point,
    constant_wall,
    from_pressure_ratio,
)
from tubeflow.tn2328._distance import distance_parameter, effective_wall, temperature_at
from tubeflow.tn2328._heating import (
    HottestWall,
    greatest_rise,
    hottest_wall,
    local_wall,
    prescribed_heating,
)
from tubeflow.tn2328._passage import Passage, passage
from tubeflow.tn2328._state import Flow, FlowParameters, flow_parameters
from tubeflow.tn2328.claims import claims
from tubeflow.tn2328.equations import equations

__all__ = [
    "ChokingPoint",
    "Flow",
    "FlowParameters",
    "HottestWall",
    "Passage",
    "choking_point",
    "claims",
    "constant_wall",
    "distance_parameter",
    "effective_wall",
    "equations",
    "flow_parameters",
    "from_pressure_ratio",
    "greatest_rise",
    "hottest_wall",
    "local_wall",
    "passage",
    "prescribed_heating",
    "symbols",
    "temperature_at",
]
