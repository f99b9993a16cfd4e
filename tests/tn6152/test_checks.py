"""Near misses that a limit or an order of accuracy alone would let through."""

import pytest

from tubeflow.core.algebra import Eq
from tubeflow.tn6152 import equations
from tubeflow.tn6152 import symbols as s


@pytest.mark.parametrize(
    ("label", "extra"),
    [
        ("18", s.Delta_Z),
        ("18", s.Delta_Z * s.U),
        ("19", s.Delta_R**2),
        ("20", s.Delta_R**2 * s.U),
        ("56a", s.M**4),
        ("58a", s.M**2),
        ("f-limit", s.q_plus),
    ],
)
def test_a_term_that_vanishes_in_the_limit_is_refused(label, extra):
    left, right = equations[label].expr.args
    assert not equations[label].holds(Eq(left, right + extra))
    assert equations[label].holds(Eq(2 * right + extra, 2 * left + extra))


def test_a_backward_difference_is_not_equation_18():
    behind = s.U.at(s.Z - s.Delta_Z, s.R)
    assert not equations["18"].holds(Eq(s.U.diff(s.Z), (s.U - behind) / s.Delta_Z))
