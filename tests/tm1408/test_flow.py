import contextlib
import tracemalloc
import warnings

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq
from scipy.special import hyp1f1

from tests.tm1408 import plain
from tubeflow import DomainError, RangeWarning
from tubeflow.tm1408 import channel, direct_formula, laminar, laminar_profile, pipe, profile

PR = [0, 0.01, 1, 100, 1000]
each_law = pytest.mark.parametrize("law", ["37", "39", "39a"])
beyond_the_report = pytest.mark.filterwarnings("ignore::tubeflow.RangeWarning")


def test_values_of_an_independent_implementation():
    second, converged = pipe(800, Pr=PR, approximation=2), pipe(800, Pr=PR)
    assert second.Nu == approx([5.2414, 7.3113, 80.349, 602.79, 1348.1], rel=4e-5)
    assert converged.Nu == approx([5.0397, 7.0797, 80.116, 602.78, 1348.1], rel=4e-5)
    assert converged.Re == approx(28937, rel=2e-5)
    assert pipe(800, Pr=1000, wall_law="39", approximation=2).Nu == approx(720.62, rel=1e-5)


@beyond_the_report
@each_law
@pytest.mark.parametrize(("flow", "j"), [(pipe, 1), (channel, 0)])
@pytest.mark.parametrize(
    ("eta_r", "Pr"), [(50, 0.7), (151, 0), (800, 1000), (5e4, 0.01), (1e7, 7), (2000, 1e6)]
)
def test_agrees_with_shooting(law, flow, j, eta_r, Pr):
    ours, (axis, mean) = flow(eta_r, Pr=Pr, wall_law=law), plain.velocity(eta_r, law, j, 1e-11)
    assert (ours.U_plus, ours.phi_m) == approx((axis, mean / axis), rel=1e-8)
    assert ours.Nu == approx(plain.nusselt(eta_r, Pr, law, j, 1e-11), rel=1e-8)


def test_from_Re_agrees_with_shooting():
    flow = pipe(Re=1e5, Pr=7)
    assert (flow.Nu, flow.fanning) == approx(plain.pipe(1e5, 7), rel=1e-8)


@pytest.mark.parametrize(("geometry", "j"), [("pipe", 1), ("channel", 0)])
@pytest.mark.parametrize("Y", [1e-3, 0.05, 0.9])
def test_profile_agrees_with_shooting(geometry, j, Y):
    axis, mean = plain.velocity(800, j=j)
    bulk = 1600 / plain.nusselt(800, 0.1, j=j)
    (u, t, used), on_the_axis = (
        plain.heated(800, 0.1, bulk, mean, j=j, to=to) for to in (800 * Y, 800)
    )
    ours = profile(Y, Pr=0.1, eta_r=800, geometry=geometry)
    expected = u / axis, t / on_the_axis[1], (1 - used) / (1 - Y) ** j
    assert (ours.phi, ours.theta, ours.heat_flux) == approx(expected, rel=1e-7)


@pytest.mark.parametrize("approximation", [1, 2, None])
@pytest.mark.parametrize("geometry", ["pipe", "channel"])
def test_profiles_end_exactly(approximation, geometry):
    options = {"geometry": geometry, "approximation": approximation}
    for ends in (profile([0, 1], Pr=3, Re=1e5, **options), laminar_profile([0, 1], **options)):
        assert np.array([ends.phi, ends.theta, ends.heat_flux]).tolist() == [[0, 1], [0, 1], [1, 0]]


def test_heat_flux_keeps_its_digits_beside_the_axis():
    z = 2.0 ** -np.array([20, 30])
    slope = profile(1 - z, Pr=1, eta_r=800).heat_flux / z
    assert slope[0] == approx(slope[1], rel=1e-6)


def test_laminar_flow_meets_graetz():
    pipe_root = brentq(lambda x: hyp1f1(0.5 - x / 4, 1, x), 2, 3, xtol=1e-14)
    channel_root = brentq(lambda x: hyp1f1(0.25 - x / 4, 0.5, x), 1, 2, xtol=1e-14)
    assert laminar().Nu == approx(pipe_root**2 / 2, rel=1e-10)
    assert laminar(geometry="channel").Nu == approx(4 / 3 * channel_root**2, rel=1e-10)
    x = pipe_root * 0.6**2
    exact = np.exp(-x / 2) * hyp1f1(0.5 - pipe_root / 4, 1, x)
    assert laminar_profile(0.4).theta == approx(exact, rel=1e-10)


def test_reynolds_analogy_in_the_first_approximation():
    first = profile(np.linspace(0, 1, 9), Pr=0.5, exchange_ratio=2, eta_r=800, approximation=1)
    assert first.theta == approx(first.phi, rel=1e-12)


@each_law
@pytest.mark.parametrize("flow", [pipe, channel])
@beyond_the_report
def test_Re_round_trips(law, flow):
    eta_r = np.geomspace(50, 5e8, 41)
    Re = flow(eta_r, Pr=0, wall_law=law, approximation=1).Re
    assert flow(Re=Re, Pr=0, wall_law=law, approximation=1).eta_r == approx(eta_r, rel=1e-10)


@each_law
def test_trends(law):
    flows = pipe(Re=np.geomspace(3e3, 3e6, 30)[:, None], Pr=PR, wall_law=law)
    assert (np.diff(flows.Nu, axis=0) > 0).all()
    assert (np.diff(flows.Nu, axis=1) > 0).all()
    assert (np.diff(flows.fanning, axis=0) < 0).all()
    assert (flows.Nu < 1.001 * pipe(Re=flows.Re, Pr=PR, wall_law=law, exchange_ratio=1.3).Nu).all()


@beyond_the_report
def test_the_largest_Pr_star_is_resolved():
    ours = pipe(800, Pr=1e6, exchange_ratio=10).Nu
    assert ours == approx(plain.nusselt(800, 1e7, rtol=1e-11), rel=1e-7)


def test_memory_does_not_grow_with_the_mesh():
    pipe(Re=1e4, Pr=1)
    tracemalloc.start()
    pipe(Re=np.geomspace(1e4, 1e6, 20_000), Pr=100)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 20e6


@each_law
def test_equation_31_is_close_within_its_limit(law):
    Re, Pr = np.array([[3e4], [3e5]]), [0.1, 1, 30, 1000]
    options = {"Re": Re, "Pr": Pr, "wall_law": law, "exchange_ratio": 1.3}
    assert direct_formula(**options).Nu == approx(pipe(**options).Nu, rel=0.025)


def test_equation_31_warns_below_its_limit_and_refuses_near_its_pole():
    with pytest.warns(RangeWarning, match="Pr·Re = 300 is below 2500"):
        direct_formula(Re=3e4, Pr=0.01, epsilon=0)
    for Pr in (0, 0.0034, 0.006):
        with pytest.raises(DomainError, match=r"too small for equation 31.*pole"):
            direct_formula(800, Pr=Pr, epsilon=0)


@each_law
@beyond_the_report
def test_equation_31_is_refused_before_it_reaches_the_pole(law):
    for eta_r in (50, 70, 800, 1e9):
        Pr, ratios = 100 / eta_r, []
        with contextlib.suppress(DomainError):
            while len(ratios) < 100:
                direct = direct_formula(eta_r, Pr=Pr, epsilon=0, wall_law=law)
                ratios.append(direct.Nu / pipe(eta_r, Pr=Pr, wall_law=law).Nu)
                Pr *= 0.9
        assert 10 < len(ratios) < 100
        assert 1 < min(ratios) < max(ratios) < 10  # too high, but of the right order


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"eta_r": 800, "wall_law": "38"}, "wall_law = '38' must be one of '37', '39', '39a'"),
        ({"eta_r": 800, "wall_law": 37}, "wall_law = 37"),
        ({"eta_r": 49.9}, "eta_r = 49.9 must be at least 50"),
        ({"Re": 500}, "Re = 500 must be at least (794|928)"),
        ({}, "either eta_r or Re"),
        ({"eta_r": 800, "Re": 3e4}, "either eta_r or Re"),
        ({"eta_r": 800, "approximation": 0}, "approximation = 0"),
        ({"eta_r": 800, "Pr": -1}, "Pr = -1"),
        ({"eta_r": 800, "exchange_ratio": 0}, "exchange_ratio = 0"),
        ({"Re": [1e4, 1e5], "Pr": [1, 2, 3]}, r"Re \(2,\), Pr \(3,\)"),
    ],
)
@pytest.mark.parametrize("function", [pipe, channel, lambda **given: profile(0.5, **given)])
def test_bad_input(function, arguments, message):
    with pytest.raises(DomainError, match=message):
        function(**{"Pr": 1} | arguments)


def test_unknown_geometry():
    for call in (laminar, lambda **given: profile(0.5, Pr=1, eta_r=800, **given)):
        with pytest.raises(DomainError, match="geometry = 'annulus'"):
            call(geometry="annulus")


def test_one_warning_names_all_that_is_out_of_range():
    with warnings.catch_warnings(record=True, action="always") as caught:
        pipe(Re=1e7, Pr=2000)
    (warning,) = caught
    assert "Re = 1e+07" in str(warning.message)
    assert "Pr = 2000" in str(warning.message)
    assert warning.filename == __file__
