"""Slips that vanish in a check's own limit, and right equations in a reader's own form."""

import pytest
import sympy as sp

from tubeflow.core.algebra import Eq
from tubeflow.tm1408 import equations
from tubeflow.tm1408 import symbols as s


@pytest.mark.parametrize(
    ("label", "term"),
    [
        ("37a", s.eta_n**2 / s.eta),
        ("37a", sp.exp(-s.eta)),
        ("41", s.epsilon),
        ("46", 1 / s.u_2_plus),
        ("core-velocity", 1 / s.eta_r),
    ],
)
def test_a_term_that_vanishes_in_the_limit_is_refused(label, term):
    lhs, rhs = equations[label].expr.args
    assert not equations[label].holds(Eq(lhs, rhs + term))


def test_a_law_is_not_its_own_asymptote():
    assert not equations["37a"].holds(equations["37"].expr)


@pytest.mark.parametrize("label", ["St-37", "St-39", "St-39a"])
def test_a_pair_of_equations_may_come_in_either_order(label):
    assert equations[label].holds(Eq(*(list(side)[::-1] for side in equations[label].expr.args)))


def test_the_variable_of_integration_may_have_any_name():
    record, w = equations["26"], sp.Symbol("w", positive=True)
    (whole,) = record.expr.atoms(sp.Integral)
    renamed = sp.Integral(whole.function.subs(s.Y, w), (w, 0, 1))
    assert record.holds(record.expr.xreplace({whole: renamed}))
