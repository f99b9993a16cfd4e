"""What a reader might type: right forms that are rearranged, and wrong ones that come close."""

import pytest
from sympy import Integral, erf, exp, log, pi, sqrt

from tubeflow.core.algebra import Eq
from tubeflow.tn2629 import equations
from tubeflow.tn2629 import symbols as s

u, y, beta, kappa = s.u_plus, s.y_plus, s.beta, s.kappa
slope, curvature = u.diff(y), u.diff(y, 2)
root = sqrt(1 - beta * u + beta * s.u_1_plus - beta * s.t_1_plus)
root_1 = sqrt(1 - beta * s.t_1_plus)
theta = 1 - beta * u
scale = -s.C_1 * beta**2 / (2 * kappa**2)
linear_shear = kappa * sqrt(s.r_0_plus / (theta * (s.r_0_plus - y)))
viscous = kappa * s.v / sqrt(theta - theta ** (s.d + 1) * s.v)


def shape(root):
    return exp(-2 * kappa * root / beta) * (2 * kappa * root / beta + 1)


RIGHT = [
    ("adiabatic-wall-layer", y / erf(s.n * u / sqrt(2)), sqrt(pi / 2 * exp(s.n**2 * u**2)) / s.n),
    ("14", (s.t_plus - s.t_1_plus) / (u - s.u_1_plus), 1),
    ("18", s.C_1 * beta * slope, -exp(2 * kappa * root / beta)),
    ("18", log(-s.C_1 * beta * slope), 2 * kappa * root / beta),
    ("19", y - s.C, scale * shape(root)),
    ("C1", scale * shape(root_1), s.y_1_plus),
    ("log-law-open", kappa * (u - s.C), log(y)),
    ("3B", s.q_0 / s.tau_0, s.c_p * s.g * (s.t_0 - s.t) / s.u),
    ("5B", curvature / slope**2, -linear_shear),
    ("7B", (y - s.y_1_plus) / Integral(1 / s.v.at(s.xi), (s.xi, s.u_1_plus, u)), 1),
    ("3C-differential", s.v.diff(u), -viscous),
]
WRONG = [
    ("18", s.C_1 * beta * slope, -exp(-2 * kappa * root / beta)),
    ("19", y - s.C, scale * (shape(root) + 1)),
    ("19", y - s.C, scale * (shape(root) - shape(root_1))),
    ("C1", scale * shape(root), s.y_1_plus),
    ("log-law-open", kappa * (u - s.C), -log(y)),
    ("5B", curvature / slope**2, linear_shear),
    ("3C-differential", s.v.diff(u), viscous),
]


@pytest.mark.parametrize(("label", "lhs", "rhs"), RIGHT)
def test_accepted(label, lhs, rhs):
    assert equations[label].holds(Eq(lhs, rhs))


@pytest.mark.parametrize(("label", "lhs", "rhs"), WRONG)
def test_refused(label, lhs, rhs):
    assert not equations[label].holds(Eq(lhs, rhs))
