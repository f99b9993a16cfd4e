"""Each numeric function satisfies the equations that the notebooks display."""

from functools import partial

import numpy as np
import pytest
import sympy as sp

from tests.shown import assert_satisfied
from tubeflow import tn3145
from tubeflow.tn3145 import equations as eq
from tubeflow.tn3145 import symbols as s

UNIT_WALL = s.CONSTANTS | {s.mu_0: 1, s.rho_0: 1}
NODES, WEIGHTS = np.polynomial.legendre.leggauss(60)


def satisfies(label, profile, values, rel=1e-8):
    """Check an equation in mpmath, with its integrals summed over the computed `profile`."""
    known = s.CONSTANTS | values
    sums = {}
    for integral in eq[label].expr.atoms(sp.Integral):
        ((variable, *ends),) = integral.limits
        start, end = (float(place.subs(known)) for place in ends)
        u, t = sp.symbols("u t")
        fields = {s.u_plus.at(variable): u, s.t_plus.at(variable): t, s.C_plus.at(variable): t}
        constants = {k: v for k, v in known.items() if k != variable}
        integrand = integral.function.xreplace(fields).xreplace(constants)
        integrand = sp.lambdify((variable, u, t), integrand, "mpmath")
        breaks = np.unique(np.clip([start, 3, 26, 200, end], start, end))
        half = np.diff(breaks)[:, None] / 2
        y = (breaks[:-1, None] + half * (NODES + 1)).ravel()
        here = profile(y)
        terms = map(integrand, y.tolist(), here.u_plus.tolist(), here.t_plus.tolist())
        sums[integral] = (half * WEIGHTS).ravel() @ np.array(list(terms), dtype=float)
    assert_satisfied(eq[label], known | sums, rel)


def state(profile, y):
    here, edge = profile(y), profile(26)
    values = {s.y_plus: y, s.u_plus: here.u_plus, s.t_plus: here.t_plus, s.C_plus: here.t_plus}
    return values | {s.u_1_plus: edge.u_plus, s.t_1_plus: edge.t_plus}


@pytest.mark.parametrize(
    ("profile", "values", "near", "far"),
    [
        (partial(tn3145.profile, Pr=300), {s.Pr: 300, s.Sc: 300}, "18 19 20", "21 22"),
        (
            partial(tn3145.liquid_profile, Pr=10, beta=0.002, d=-3),
            {s.Pr_0: 10, s.beta: 0.002, s.d: -3},
            "41 42",
            "21 22",
        ),
        (
            partial(tn3145.gas_profile, beta=0.03),
            {s.Pr_0: 0.73, s.beta: 0.03, s.d: 0.68},
            "46 47",
            "48 49",
        ),
    ],
    ids=["constant", "liquid", "gas"],
)
def test_profiles(profile, values, near, far):
    for labels, y in ((near, 15), (far, 700)):
        for label in labels.split():
            satisfies(label, profile, values | state(profile, y))


@pytest.mark.parametrize(
    ("label", "y"), [("fourth-power", 1e-4), ("sixth-power", 0.02), ("17", 8), ("core-eddy", 90)]
)
def test_eddy_diffusivity(label, y):
    values = state(partial(tn3145.profile, Pr=1), y) | {s.epsilon: tn3145.eddy_diffusivity(y)}
    assert_satisfied(eq[label], UNIT_WALL | values)


def bulk_values(flow, Nu, Re, Pr):
    return {
        s.r_0_plus: flow.r0_plus,
        s.f: flow.fanning,
        s.u_b_plus: Re / (2 * flow.r0_plus),
        **dict.fromkeys((s.t_b_plus, s.C_b_plus), 2 * flow.r0_plus * Pr / Nu),
    }


def test_heat_and_mass_transfer():
    heat, mass = tn3145.fully_developed(3e4, Pr=20), tn3145.mass_transfer(3e4, Sc=20)
    groups = {s.Re: 3e4, s.Pr: 20, s.Sc: 20, s.Nu: heat.Nu, s.St: heat.St}
    groups |= {s.Sh: mass.Sh, s.St_mass: mass.St}
    values = groups | bulk_values(heat, heat.Nu, 3e4, 20)
    for label in ("24", "26", "27", "28", "43", "St", "St-mass"):
        satisfies(label, partial(tn3145.profile, Pr=20), values)


def test_liquid():
    flow = tn3145.liquid(3e4, Pr=20, bulk_to_wall_viscosity=2, reference=1)
    values = bulk_values(flow, flow.Nu, 3e4, 20)
    for label in ("26", "28", "43"):
        satisfies(label, partial(tn3145.liquid_profile, Pr=20, beta=flow.beta), values)
    bulk = {s.mu: 2, s.beta: flow.beta, s.t_plus: values[s.t_b_plus], s.d: -4}
    assert_satisfied(eq["40"], UNIT_WALL | bulk)


@pytest.mark.parametrize("length", [0.01, 3])
def test_entrance(length):
    near, flow = tn3145.entrance(length, Re=3e4, Pr=20), tn3145.fully_developed(3e4, Pr=20)
    profile, delta = partial(tn3145.profile, Pr=20), near.thickness * flow.r0_plus
    values = bulk_values(flow, near.local * flow.Nu, 3e4, 20)
    values |= {s.X: length, s.D: 1, s.delta_plus: delta}
    values |= dict.fromkeys((s.t_delta_plus, s.C_delta_plus), profile(delta).t_plus)
    for label in ("34", "35", "36"):
        satisfies(label, profile, values, 1e-7)


@pytest.mark.filterwarnings("ignore::tubeflow.RangeWarning")
@pytest.mark.parametrize(("label", "rel"), [("32", 5e-4), ("33", 5e-4), ("32-next", 6e-5)])
def test_limits(label, rel):
    flow = tn3145.fully_developed(1e5, Pr=1e6)
    values = {s.St: flow.St, s.St_mass: flow.St, s.f: flow.fanning, s.Re: 1e5}
    assert_satisfied(eq[label], s.CONSTANTS | values | {s.Pr: 1e6, s.Sc: 1e6}, rel)
