"""The three major findings. The two on heating are worked again without the package."""

import numpy as np
import pytest
import sympy as sp
from pytest import approx
from scipy.optimize import brentq

from tests.tn2328 import plain
from tubeflow.tn2328 import claims, equations
from tubeflow.tn2328 import symbols as s


def wall(gas, rise, length):
    """T_w/T_en where T/T_en = `gas`, with uniform heating, by A1."""
    conductance = 0.092 * plain.ANALOGY * length
    return brentq(lambda w: conductance * (gas / w) ** 0.8 * (w - gas) - (rise - 1), gas, 100)


def test_the_hot_entrance_is_shown_within_the_range_of_the_charts():
    entrance, exit_ = wall(1, 2, 8), wall(2, 2, 8)
    assert claims["hottest/uniform"].value == approx(entrance / exit_)
    assert 1 / entrance > 0.2


def test_example_three_is_hottest_at_its_exit():
    assert wall(1, 2.67, 16.8) < wall(2.67, 2.67, 16.8)


def overstated(mach, shape):
    """The error in % of the effective wall, for a flow of the table. `shape` has a mean of 1."""
    D, P, T, R, mu, inlet = 0.01, 8e5, 300, 2077, 4e-5, 0.368
    flux = P * mach * (5 / 3 / (R * T)) ** 0.5 / (1 + mach**2 / 3) ** 2
    L = plain.distance(inlet, 2 * inlet) * D * (flux * D / mu) ** 0.2
    heat = flux * np.pi * D**2 / 4 * 2.5 * R * T
    tube = mach, D, L, P, T, R, mu, 5 / 3, 2 / 3
    direct = plain.tube(*tube, heat=lambda x: heat / L * shape(x / L))
    return 100 * ((P - plain.tube(*tube, wall=T / inlet)[2]) / (P - direct[2]) - 1)


def test_the_errors_of_the_effective_wall_are_those_of_the_note():
    claim = claims["effective-wall/lopsided"]
    for shape in (lambda x: (1 + x) / 1.5, lambda x: 2 * x):
        least, most = overstated(0.207, shape), overstated(0.28, shape)
        assert f"by {least:.0f} to {most:.0f} %" in claim.note
    assert claim.value == approx(most)
    assert overstated(0.207, lambda x: (2 - x) / 1.5) < 0


ANGLE = (2 * s.Z - s.b) / s.c


@pytest.mark.parametrize("wrong", [-sp.atan(1 / ANGLE), sp.atan(ANGLE) + sp.atan(2)])
def test_equation_14_refuses_a_wrong_arctangent_with_the_right_slope(wrong):
    left, right = equations["14"].expr.args
    candidate = right.subs(sp.atan(ANGLE), wrong)
    assert candidate != right
    assert not equations["14"].holds(sp.Eq(left, candidate))


def test_equation_14_may_be_written_as_a_ratio():
    left, right = equations["14"].expr.args
    assert equations["14"].holds(sp.Eq(left / right, 1))
