import numpy as np
import pytest
from pytest import approx

from tests.tn2629 import plain
from tubeflow import DomainError, RangeWarning, tn2629

BETAS = [-0.05, 0, 0.025, 0.05]


def test_profiles_match_an_independent_implementation():
    edge, far = tn2629.profile(26, beta=BETAS), tn2629.profile(500, beta=BETAS)
    assert edge.u_plus == approx([13.3064, 12.9069, 12.4636, 11.8129], rel=1e-5)
    assert edge.t_plus == approx([10.6522, 10.5440, 10.2854, 9.83202], rel=1e-5)
    assert far.u_plus == approx([23.7012, 21.1195, 19.3879, 17.3033], rel=1e-5)


def test_bulk_values_match_an_independent_implementation():
    flow = tn2629.from_wall_units(1000, beta=BETAS, reference=1)
    assert 1 / flow.wall_to_bulk == approx([1.93087, 1, 0.601416, 0.271642], rel=1e-5)
    assert flow.Nu == approx([78.4211, 85.6123, 91.5742, 100.226], rel=1e-5)
    assert flow.Re == approx([41436.5, 37567.4, 34874.9, 31573.3], rel=1e-5)
    flow = tn2629.fully_developed(1e5, wall_to_bulk=[0.5, 1, 2])
    assert flow.r0_plus == approx([5943.86, 2356.40, 928.034], rel=1e-5)
    assert flow.beta == approx([-0.0404886, 0, 0.0324467], rel=1e-5)
    assert flow.Nu == approx([219.308, 177.661, 140.870], rel=1e-5)
    assert flow.fanning == approx([0.00550549, 0.00444209, 0.00353711], rel=1e-5)


@pytest.mark.parametrize("beta", [-0.05, -1e-9, 0, 1e-12, 0.02, 0.05])
@pytest.mark.parametrize("y", [0.1, 11, 26, 27, 3000])
def test_profile_matches_scipy(y, beta):
    ours = tn2629.profile(y, beta=beta)
    assert (ours.u_plus, ours.t_plus) == approx(plain.march(y, beta, 0.73)[:2], rel=1e-8)


@pytest.mark.parametrize(("Re", "ratio", "Pr"), [(8e3, 0.5, 1.5), (5e5, 1, 0.5), (5e4, 2.5, 0.73)])
def test_fully_developed_matches_scipy(Re, ratio, Pr):
    ours = tn2629.fully_developed(Re, wall_to_bulk=ratio, Pr=Pr)
    assert (ours.Nu, ours.fanning) == approx(plain.fully_developed(Re, ratio, Pr), rel=1e-7)


@pytest.mark.parametrize("beta", [-0.05, 0, 0.05])
@pytest.mark.parametrize("y", [40, 500, 990])
def test_appendices_match_scipy(y, beta):
    linear = tn2629.profile_with_linear_shear(y, r0_plus=1000, beta=beta)
    assert linear.u_plus == approx(plain.appendix(y, beta, 1000), rel=1e-7)
    viscous = tn2629.profile_with_viscous_core(y, beta=beta)
    assert viscous.u_plus == approx(plain.appendix(y, beta), rel=1e-7)


def test_appendices_match_an_independent_implementation():
    linear = tn2629.profile_with_linear_shear(500, r0_plus=1000, beta=[0, 0.05])
    assert linear.u_plus == approx([21.1274, 16.3499], rel=1e-5)
    viscous = tn2629.profile_with_viscous_core(500, beta=[0, 0.05])
    assert viscous.u_plus == approx([21.2328, 16.6871], rel=1e-5)
    assert tn2629.claims["appendix-C/v1"].value == approx(0.231368, rel=1e-5)


def test_the_wall_and_the_junction():
    assert tn2629.profile(0, beta=0.05).u_plus == 0
    around = tn2629.profile([np.nextafter(26, 0), 26, np.nextafter(26, 27)], beta=0.03)
    assert np.ptp(around.u_plus) < 1e-12
    assert np.ptp(around.t_plus) < 1e-12


def test_smooth_through_no_heat_transfer():
    Nu = tn2629.from_wall_units(1000, beta=[-1e-6, -1e-12, 0, 1e-12, 1e-6]).Nu
    assert Nu[1:4] == approx(Nu[2], rel=1e-10)
    assert Nu[4] - Nu[2] == approx(Nu[2] - Nu[0], rel=1e-3)


def test_reynolds_analogy_at_unit_prandtl_number():
    profile = tn2629.profile([3, 26, 900], beta=0.04, Pr=1)
    assert profile.t_plus == approx(profile.u_plus, rel=1e-12)


@pytest.mark.parametrize("reference", [0, 0.4, 1])
def test_the_two_entry_points_are_inverses(reference):
    forward = tn2629.from_wall_units([[900], [2500]], beta=[-0.03, 0, 0.03], reference=reference)
    back = tn2629.fully_developed(
        forward.Re, wall_to_bulk=forward.wall_to_bulk, reference=reference
    )
    assert back.r0_plus == approx(forward.r0_plus, rel=1e-7)
    assert back.beta == approx(forward.beta, rel=1e-7)


def test_trends_with_reynolds_number_and_heating():
    flow = tn2629.fully_developed(np.geomspace(8e3, 5e5, 30)[:, None], wall_to_bulk=[0.6, 1, 2])
    assert (np.diff(flow.Nu, axis=0) > 0).all()
    assert (np.diff(flow.fanning, axis=0) < 0).all()
    assert (np.diff(flow.Nu, axis=1) < 0).all()
    assert (np.diff(flow.fanning, axis=1) < 0).all()


def test_absolute_zero_is_found_where_an_independent_implementation_finds_it():
    with pytest.warns(RangeWarning, match="beta"):
        assert tn2629.from_wall_units(1000, beta=0.07380, reference=1).Nu > 0
    with pytest.raises(DomainError, match=r"beta = 0.07381 .* absolute zero"):
        tn2629.from_wall_units(1000, beta=0.07381)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: tn2629.profile(-1), "y_plus = -1 must be at least 0"),
        (lambda: tn2629.profile([10, 500], beta=0.2), "absolute zero"),
        (lambda: tn2629.profile(5, Pr=0), "Pr = 0"),
        (lambda: tn2629.profile([1, 2], beta=[0, 0, 0]), "do not broadcast"),
        (lambda: tn2629.fully_developed(-1e5), "Re = -100000"),
        (lambda: tn2629.fully_developed(1e5, wall_to_bulk=0), "wall_to_bulk = 0"),
        (lambda: tn2629.fully_developed(1e5, wall_to_bulk=20), "absolute zero"),
        (lambda: tn2629.fully_developed(1e5, wall_to_bulk=3, reference=-1), "reference = -1"),
        (lambda: tn2629.profile_with_linear_shear(600, r0_plus=500), "beyond the axis"),
        (lambda: tn2629.profile_with_viscous_core(1e4, beta=0.09), "absolute zero"),
    ],
)
def test_impossible_input(call, message):
    with pytest.raises(DomainError, match=message):
        call()


def test_laminar_reynolds_number_computes_with_one_warning_at_the_callers_line():
    with pytest.warns(RangeWarning, match="Re = 500") as caught:
        assert tn2629.fully_developed([500, 600], Pr=3).Nu[0] > 0
    assert [warning.filename for warning in caught] == [__file__]


def test_a_flow_that_exists_is_found_however_hot_the_wall():
    with pytest.warns(RangeWarning):
        flow = tn2629.fully_developed(1e5, wall_to_bulk=200)
    *_, u_b, t_b = plain.march(flow.r0_plus, flow.beta, 0.73)
    assert 1 / (1 - flow.beta * t_b) == pytest.approx(200, rel=1e-5)
    assert 2 * flow.r0_plus * u_b * 200**1.68 == pytest.approx(1e5, rel=1e-6)


def test_a_reference_beyond_the_wall_warns():
    with pytest.warns(RangeWarning, match="reference = 2 is outside 0 to 1"):
        tn2629.fully_developed(1e5, wall_to_bulk=2, reference=2)
