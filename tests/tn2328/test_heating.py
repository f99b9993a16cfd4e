"""Prescribed heating and the SI entry point, against an integration in Mach number."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

from tests.tn2328 import plain
from tubeflow import DomainError, RangeWarning, tn2328

TUBE = {
    "diameter": 0.01,
    "length": 1.0,
    "inlet_total_pressure": 8e5,
    "inlet_total_temperature": 300.0,
}
HELIUM = {"gas_constant": 2077.0, "viscosity": 4e-5, "gamma": 5 / 3, "Pr": 2 / 3}
AIR = {"gas_constant": 287.0, "viscosity": 4e-5, "gamma": 1.4, "Pr": 0.7}
#: What a user passes, the same as a function, and where that is not smooth.
SHAPES = {
    "uniform": ("uniform", lambda x: 1, ()),
    "sine": ("sine", lambda x: max(math.sin(math.pi * x), 0), ()),
    "falling": (None, lambda x: math.exp(-3 * x), ()),
    "step": (None, lambda x: 5 if 0.1 < x < 0.437 else 0, (0.1, 0.437)),
    "table": (None, lambda x: np.interp(x, [0, 0.3, 0.77, 1], [0, 2, 0.5, 1]), (0.3, 0.77)),
}
WALL, HEAT = {"wall_temperature": 900}, {"heat": 2e4, "heating": "sine"}


hot_in_places = pytest.mark.filterwarnings("ignore:the least T/T_w:tubeflow.RangeWarning")


def exit_state(flow):
    return flow.mach_out, flow.exit_total_temperature, flow.exit_total_pressure


@pytest.mark.parametrize("gas", [HELIUM, AIR], ids=["helium", "air"])
@pytest.mark.parametrize("mach", [0.1, 0.298])
def test_passage_with_a_wall(gas, mach):
    flow = tn2328.passage(mach_in=mach, **TUBE, **gas, **WALL)
    expected = plain.tube(mach, *TUBE.values(), *gas.values(), wall=900)
    assert exit_state(flow) == approx(expected, rel=1e-8)


@hot_in_places
@pytest.mark.parametrize("gas", [HELIUM, AIR], ids=["helium", "air"])
@pytest.mark.parametrize("name", SHAPES)
def test_passage_with_any_heating(gas, name):
    named, shape, breaks = SHAPES[name]
    heat, mean = 10 * gas["gas_constant"], quad(shape, 0, 1, points=breaks or None)[0]
    flow = tn2328.passage(mach_in=0.27, heat=heat, heating=named or shape, **TUBE, **gas)
    expected = plain.tube(
        0.27, *TUBE.values(), *gas.values(), heat=lambda x: heat * shape(x) / mean, breaks=breaks
    )
    assert exit_state(flow) == approx(expected, rel=1e-7)
    assert flow.heat == approx(heat)


def test_the_heat_of_a_uniform_wall_gives_that_wall_back():
    start, end = tn2328.distance_parameter([0.3, 0.8])

    def flux(x):
        theta = np.polynomial.chebyshev.chebval(2 * x - 1, fit)
        return theta**0.8 * (1 - theta)

    fit = np.polynomial.chebyshev.chebinterpolate(
        lambda z: tn2328.temperature_at(start + (z + 1) / 2 * (end - start)), 24
    )
    heated = {"exit_to_inlet": 8 / 3, "length_parameter": end - start, "heating": flux}
    assert tn2328.local_wall([0, 0.4, 1], **heated) == approx(0.3, rel=1e-8)
    assert tn2328.prescribed_heating(0.2, **heated).mach_out == approx(
        plain.constant_wall(0.2, 0.3, 0.8)[0], rel=1e-8
    )


@pytest.mark.parametrize("source", [WALL, HEAT], ids=["wall", "heat"])
def test_the_three_ways_to_fix_the_flow_agree(source):
    given = TUBE | HELIUM | source
    flow = tn2328.passage(mach_in=[0.12, 0.29], **given)
    for name in ("mass_flow", "exit_static_pressure"):
        again = tn2328.passage(**{name: getattr(flow, name)}, **given)
        assert again.mach_in == approx([0.12, 0.29], rel=1e-8)
        assert again.mach_out == approx(flow.mach_out, rel=1e-8)


@pytest.mark.parametrize("source", [WALL, HEAT], ids=["wall", "heat"])
def test_too_low_a_back_pressure_gives_the_greatest_flow(source):
    given = TUBE | HELIUM | source
    with pytest.raises(DomainError, match="at which the exit chokes"):
        tn2328.passage(exit_static_pressure=1e4, **given)
    most = tn2328.passage(exit_static_pressure=1e4, stop_at_choke=True, **given)
    assert most.choked is True
    assert most.choking_length == 1
    near = tn2328.passage(
        mass_flow=most.mass_flow * np.array([0.9999, 1.0001]), stop_at_choke=True, **given
    )
    assert near.choked.tolist() == [False, True]
    assert near.choking_length == approx(1, abs=0.01)
    with pytest.raises(DomainError, match=f"chokes at {near.length[1]:.8g} m"):
        tn2328.passage(mass_flow=near.mass_flow, **given)


def test_the_choking_length_is_the_same_from_any_length():
    given = TUBE | HELIUM | WALL | {"length": np.linspace(0, 3, 7)}
    flow = tn2328.passage(mach_in=0.3, stop_at_choke=True, **given)
    assert flow.choking_length == approx(flow.length[-1], rel=1e-9)
    assert flow.exit_total_temperature[-1] == approx(900 * plain.choke(0.3, 1 / 3), rel=1e-9)
    assert (flow.mach_out[0], flow.heat[0]) == approx((0.3, 0), abs=1e-9)


def test_without_heat_air_follows_fanno():
    flow = tn2328.passage(mach_in=0.3, heat=0, **TUBE, **AIR)
    fanno = (1 - 0.3**2) / (1.4 * 0.3**2) + 6 / 7 * math.log(2.4 * 0.3**2 / (2 + 0.4 * 0.3**2))
    assert 4 * 0.046 * flow.Re**-0.2 * flow.choking_length / 0.01 == approx(fanno, rel=1e-9)
    assert flow.hottest_wall_temperature == 300


def test_a_passage_that_is_not_round_scales_with_its_area():
    round_, wide = (
        tn2328.passage(mach_in=0.2, area=area, **TUBE, **HELIUM, **WALL)
        for area in (None, math.pi * 1e-4)
    )
    assert exit_state(wide) == approx(exit_state(round_))
    assert wide.mass_flow == approx(4 * round_.mass_flow)


def test_hottest_wall_from_another_implementation():
    for heating, expected in (("uniform", 0.306773), ("sine", 0.196461)):
        wall = tn2328.hottest_wall(2, length_parameter=10, heating=heating)
        assert wall.inlet_to_wall == approx(expected, rel=3e-6)
    assert tn2328.greatest_rise(500 / 1900, length_parameter=16.8) == approx(2.67485, rel=2e-6)


@hot_in_places
@pytest.mark.parametrize("name", SHAPES)
def test_no_place_is_hotter_than_the_hottest_and_it_round_trips(name):
    named, shape, breaks = SHAPES[name]
    passage = {"length_parameter": 12, "heating": named or shape}
    hottest = tn2328.hottest_wall(2, **passage).inlet_to_wall
    places = np.r_[np.linspace(0, 1, 20001), np.add.outer(breaks, [-1e-9, 1e-9]).ravel()]
    everywhere = tn2328.local_wall(places, exit_to_inlet=2, **passage)
    assert hottest == approx(everywhere.min(), rel=1e-7)
    assert tn2328.greatest_rise(hottest, **passage) == approx(2, rel=1e-9)


def test_a_short_uniformly_heated_passage_is_hottest_at_its_entrance():
    assert tn2328.hottest_wall(2, length_parameter=[8, 10]).position.tolist() == [0, 1]


def test_prescribed_heating_says_where_it_chokes_and_can_be_followed_there():
    heated = {"exit_to_inlet": 2, "length_parameter": 12, "heating": "sine"}
    with pytest.raises(DomainError, match="chokes at x/L") as error:
        tn2328.prescribed_heating(0.4, **heated)
    place = float(str(error.value).split()[-1])
    flow = tn2328.prescribed_heating(0.4, position=place - 1e-8, **heated)
    assert flow.mach_out == approx(1, abs=1e-3)


@pytest.mark.parametrize(
    ("heating", "message"),
    [
        ("cosine", "must be one of 'uniform', 'sine'"),
        (3, "must be one of"),
        (lambda x: 0, "zero wherever"),
        (lambda x: x - 0.5, "must not be negative"),
        (lambda x: math.nan, "must be finite"),
        (lambda x: None, "must be"),
        (lambda x: x < 0.5, "real number.*: True$"),
        (lambda x: [x, x], "one number"),
        (lambda x: 1 + math.sin(1e7 * x), "too rough"),
    ],
)
def test_impossible_heating(heating, message):
    with pytest.raises(DomainError, match=f"heating.*{message}"):
        tn2328.prescribed_heating(0.2, exit_to_inlet=2, length_parameter=10, heating=heating)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (WALL, "exactly one of mass_flow"),
        (WALL | {"mach_in": 0.2, "mass_flow": 0.01}, "exactly one of mass_flow"),
        (WALL | {"mach_in": 0.2, "heat": 1}, "exactly one of wall_temperature"),
        (WALL | {"mach_in": 0.2, "heating": "sine"}, "cannot go with wall_temperature"),
        (WALL | {"mach_in": 0.2, "heating": np.ones(2)}, "cannot go with wall_temperature"),
        (WALL | {"mach_in": 0.2, "area": 1e-5}, "at least that of a circle"),
        (WALL | {"mach_in": 1.5}, "mach_in = 1.5 must be below 1"),
        (WALL | {"mass_flow": 1}, "at which the inlet is sonic"),
        (WALL | {"exit_static_pressure": 9e5}, "must be below inlet_total_pressure"),
        ({"mach_in": 0.2, "wall_temperature": 300}, "must be above inlet_total_temperature"),
        ({"mach_in": 0.2, "heat": -1}, "heat = -1 must be at least 0"),
    ],
)
def test_impossible_passages(given, message):
    with pytest.raises(DomainError, match=message):
        tn2328.passage(**TUBE, **HELIUM, **given)


@pytest.mark.parametrize(
    "call",
    [
        lambda **given: tn2328.hottest_wall(2, length_parameter=10, **given),
        lambda **given: tn2328.local_wall(1, exit_to_inlet=2, length_parameter=10, **given),
        lambda **given: tn2328.greatest_rise(0.05, length_parameter=10, **given),
        lambda **given: tn2328.prescribed_heating(
            0.2, exit_to_inlet=2, length_parameter=10, **given
        ),
        lambda **given: tn2328.passage(mach_in=0.2, heat=2e4, **TUBE, **HELIUM, **given),
    ],
)
def test_a_hot_spot_warns_though_the_effective_wall_is_on_the_charts(call):
    with pytest.warns(RangeWarning, match="^the least T/T_w = ") as caught:
        call(heating=lambda x: x**8)
    assert len(caught) == 1


def test_a_slow_flow_warns_of_its_reynolds_number():
    with pytest.warns(RangeWarning, match="Re = "):
        tn2328.passage(mach_in=0.01, **TUBE, **HELIUM, **WALL)
