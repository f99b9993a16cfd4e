"""What the claims share: tolerances with their reasons, and a few ways to compute."""

from decimal import Decimal

import numpy as np

from tubeflow.core.claims import Printed, about
from tubeflow.core.numeric import Formula
from tubeflow.tm1408 import symbols as s
from tubeflow.tm1408.equations import equations

PR_OF_TABLE_2 = np.array([0, 0.01, 0.1, 1, 10, 100, 1000])
#: U/u* for a given η_r, by the core law joined to the logarithmic law.
axis_velocity = Formula(
    (s.eta,), lambda: equations["core-velocity"].expr.rhs.subs(s.z, 0).subs(s.CONSTANTS)
)


def slide_rule(number: str) -> Printed:
    unit = 10.0 ** int(Decimal(number).as_tuple().exponent)
    return about(number, "one unit of the last digit, for a slide rule", absolute=unit)


def graphical(number: str) -> Printed:
    reason = "2 % for graphical integration, twice the report's error for laminar flow"
    return about(number, reason, relative=0.02)


def formula(label: str, *arguments: object) -> Formula:
    return Formula(arguments, lambda: equations[label].expr.rhs.subs(s.CONSTANTS))
