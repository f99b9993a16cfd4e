import numpy as np
import pytest
from pytest import approx

from tests.tm1408 import plain
from tubeflow import DomainError, RangeWarning
from tubeflow.tm1408 import b_factor, conducting_layer, eddy_viscosity, wall_profile

each_law = pytest.mark.parametrize("law", ["37", "39", "39a"])


def test_values_of_an_independent_implementation():
    Pr = [0.01, 1, 100, 1000]
    assert b_factor(Pr) == approx([19.569, 9.1024, 2.4808, 1.1676], rel=4e-5)
    assert b_factor(Pr, wall_law="39") == approx([19.677, 9.3033, 3.4881, 2.2001], rel=4e-5)


@each_law
@pytest.mark.parametrize("Pr", [0.001, 0.7, 1000])
def test_b_agrees_with_adaptive_quadrature(law, Pr):
    assert b_factor(Pr, wall_law=law) == approx(plain.b_factor(Pr, law), rel=1e-9)


@each_law
def test_b_is_the_offset_between_the_two_profiles(law):
    far = wall_profile(1e9, Pr=5, wall_law=law)
    assert far.t_plus - far.u_plus == approx((5 - 1) * b_factor(5, wall_law=law), rel=1e-8)


@each_law
@pytest.mark.filterwarnings("ignore::tubeflow.RangeWarning")
def test_half_the_heat_is_conducted_at_the_edge(law):
    Pr = np.geomspace(1e-6, 1e6, 25)
    layer = conducting_layer(Pr, wall_law=law)
    there = wall_profile(layer.eta_2, Pr=Pr, wall_law=law)
    assert there.conducted == approx(0.5, rel=1e-10)
    assert there.u_plus == approx(layer.u_2_plus, rel=1e-12)
    assert (np.diff(b_factor(Pr, wall_law=law)) < 0).all()


@each_law
def test_eddy_viscosity_is_continuous_across_the_blend(law):
    for edge in (0.5, 30, 50):
        below, above = eddy_viscosity(np.nextafter(edge, [0, 99]), wall_law=law, eta_r=200)
        assert below == approx(above, rel=1e-9)
    assert eddy_viscosity(0, wall_law=law) == 0


@pytest.mark.parametrize("function", [b_factor, conducting_layer, wall_profile, eddy_viscosity])
def test_unknown_wall_law(function):
    with pytest.raises(DomainError, match="wall_law = '35'"):
        function(1, wall_law="35")


def test_at_Pr_0_all_the_heat_is_conducted():
    with pytest.warns(RangeWarning, match="Pr = 0"):
        metal = wall_profile(30, Pr=0)
    assert (metal.u_plus, metal.t_plus, metal.conducted) == (wall_profile(30).u_plus, 0, 1)


def test_bad_input():
    with pytest.raises(DomainError, match="Pr = 0 must be at least"):
        b_factor(0)
    with pytest.raises(DomainError, match="eta = 900 lies beyond the axis"):
        eddy_viscosity(900, eta_r=800)
    with pytest.raises(DomainError, match="eta_r = 40 must be at least 50"):
        eddy_viscosity(10, eta_r=40)
