"""Each numeric function satisfies the equations that the notebooks display."""

import math

import pytest
import sympy as sp

from tests.shown import assert_satisfied, sides, slope
from tubeflow import tn2328
from tubeflow.tn2328 import equations as eq
from tubeflow.tn2328 import symbols as s
from tubeflow.tn2328.claims.heating_modes import _inferred

SURDS = dict(zip(*eq["surds"].expr.args, strict=True))


def fourteen(theta, distance):
    """Values for equation 14, with its constant taken from the origin."""
    origin = sides(eq["14"], SURDS | {s.Z: 0.2**0.2, s.X: 0, s.G_0: 0})[1]
    return SURDS | {s.Z: theta**0.2, s.theta: theta, s.X: distance, s.G_0: origin}


@pytest.mark.parametrize("gamma", [1.3, 5 / 3])
def test_flow_parameters(gamma):
    at = tn2328.flow_parameters(0.6, gamma=gamma)
    values = {s.M: 0.6, s.gamma: gamma, s.M_p: at.momentum, s.v: at.momentum - at.static_pressure}
    values |= {s.Pi_P: at.total_pressure, s.Pi_p: at.static_pressure}
    for label in ("8", "momentum-mach", "static-mach", "total-mach", "mach-static"):
        assert_satisfied(eq[label], values)


def test_paths_obey_equation_11():
    def momentum(theta):
        flow = tn2328.constant_wall(0.3, inlet_to_wall=0.3, exit_to_wall=theta)
        return tn2328.flow_parameters(flow.mach_out).momentum

    values = {s.M_p_theta.diff(s.theta): slope(momentum, 0.55), s.M_p_theta: momentum(0.55)}
    assert_satisfied(eq["11"], values | {s.theta: 0.55}, 1e-7)


def test_distance_and_its_inverses():
    assert_satisfied(eq["14"], fourteen(0.7, tn2328.distance_parameter(0.7)))
    assert_satisfied(eq["14"], fourteen(tn2328.temperature_at(12), 12))
    inlet = tn2328.effective_wall(2.5, length_parameter=15)
    assert_satisfied(eq["14"], fourteen(2.5 * inlet, tn2328.distance_parameter(inlet) + 15))
    choke = tn2328.choking_point(0.3, inlet_to_wall=0.2)
    assert_satisfied(eq["14"], fourteen(choke.gas_to_wall, choke.length_parameter))


def test_uniform_heating():
    wall = 1 / tn2328.hottest_wall(2, length_parameter=12).inlet_to_wall
    assert_satisfied(eq["B5"], {s.ell: 12, s.T_en: 1, s.T_ex: 2, s.T_w_ex: wall})
    rise = tn2328.greatest_rise(0.25, length_parameter=20)
    assert_satisfied(eq["B5"], {s.ell: 20, s.T_en: 1, s.T_ex: rise, s.T_w_ex: 4})


def test_the_two_ends_are_equally_hot_where_the_record_says():
    ends = {s.T_en: 1, s.T_ex: 2}
    shared = sides(eq["hot-entrance"], ends | {s.theta_en: 0})[1]
    assert f"below {shared:.3f}" in tn2328.claims["hottest/uniform"].note
    per_length, span = sides(eq["B5"], ends | {s.ell: 1, s.T_w_ex: 1 / shared})
    walls = tn2328.local_wall([0, 1], exit_to_inlet=2, length_parameter=span / per_length)
    assert walls == pytest.approx(shared, rel=1e-12)


@pytest.mark.parametrize(("rise", "length"), [(1.2, 3), (2, 10), (4, 40)])
def test_sine_heating(rise, length):
    wall = tn2328.hottest_wall(rise, length_parameter=length, heating="sine")
    gas = 1 + (rise - 1) * math.sin(math.pi * wall.position / 2) ** 2
    values = {s.x: wall.position, s.L: 1, s.T_en: 1, s.T_ex: rise, s.ell: length, s.Pr: 2 / 3}
    values |= {s.theta: gas * wall.inlet_to_wall, s.lam: 0, s.phi: 0}
    values |= {s.lam: sides(eq["B13"], values)[1], s.phi: sides(eq["phi"], values)[1]}
    for label in ("B15", "B16"):
        assert_satisfied(eq[label], values, 1e-6)


def test_the_note_gives_the_inferred_wall():
    assert f"We infer {_inferred()} " in tn2328.claims["modes-chart/1"].note


def test_prescribed_heating():
    heated = {"exit_to_inlet": 2, "length_parameter": 12}

    def square(x):
        mach = tn2328.prescribed_heating(0.25, position=x, **heated).mach_out
        return tn2328.flow_parameters(mach).momentum ** 2 * (1 + x)

    theta = 1.6 * tn2328.local_wall(0.6, **heated)
    friction = sides(eq["friction"], {s.F: 0, s.theta: theta, s.Re: 1})[1]
    values = {s.W.diff(s.x): slope(square, 0.6), s.W: square(0.6), s.T: 1.6, s.M_c: sp.sqrt(3.2)}
    assert_satisfied(eq["march"], values | {s.Lambda.diff(s.x): 4 * friction * 12}, 1e-7)


def test_passage():
    def flow(x):
        return tn2328.passage(
            diameter=0.01,
            length=x,
            gas_constant=287,
            viscosity=4e-5,
            gamma=1.4,
            Pr=0.7,
            inlet_total_pressure=5e5,
            inlet_total_temperature=300,
            mass_flow=0.03,
            wall_temperature=900,
        )

    here = flow(0.5)
    values = {s.g: 1, s.R: 287, s.gamma: 1.4, s.Pr: 0.7, s.c_p: 1, s.c_pw: 1, s.mu_w: 4e-5}
    values |= {s.m: 0.03, s.D_e: 0.01, s.A: math.pi * 0.005**2, s.Re: here.Re, s.M: here.mach_out}
    values |= {s.T: here.exit_total_temperature, s.t: here.exit_static_temperature}
    values |= {s.P: here.exit_total_pressure, s.p: here.exit_static_pressure}
    values |= {s.T_w: 900, s.theta: here.exit_total_temperature / 900}
    values |= {s.T.diff(s.x): slope(lambda x: flow(x).exit_total_temperature, 0.5)}
    values |= {s.Pi_P: tn2328.flow_parameters(here.mach_out, gamma=1.4).total_pressure}
    for label in ("12", "Re", "P", "temperature-mach", "total-parameter"):
        assert_satisfied(eq[label], values, 1e-8)


@pytest.mark.parametrize("label", [k for k, e in eq.items() if e.printed is not None and e.proof])
def test_a_transcribed_form_fails_the_check_itself(label):
    assert eq[label]._prove(eq[label].printed) is None
