"""Each numeric function satisfies the equations that the notebooks display."""

from dataclasses import replace

import numpy as np
import pytest
import sympy as sp
from pytest import approx
from scipy.integrate import quad, solve_ivp

from tests.shown import assert_satisfied, sides, slope
from tubeflow import tn6152
from tubeflow.core.algebra import Eq
from tubeflow.tn6152 import equations as eq
from tubeflow.tn6152 import symbols as s

Q, MACH = -1.35, 0.3
CASE = {"q_plus": Q, "mach_in": MACH}
GAS = {s.q_plus: Q, s.M_i: MACH, s.gamma: 5 / 3, s.Pr_i: 2 / 3, s.C_p_prime: 1}


def expanded(label):
    return replace(eq[label], expr=Eq(*(side.doit() for side in eq[label].expr.args)))


def fields(Z, R):
    at, P = tn6152.profiles(R, Z=Z, **CASE), tn6152.march(Z, **CASE).P_plus
    t = at.t_to_inlet
    density = (1 - 5 / 3 * MACH**2 * P) / t
    return np.array([at.U, at.V, (1 - t) / Q, density, t**0.68, t**0.68, P])


FIELDS = (s.U, s.V, s.T_plus, s.rho_prime, s.mu_prime, s.K, s.P_plus)


@pytest.mark.parametrize("R", [0.6, 0.85])
def test_profiles_solve_the_differential_equations(R):
    Z = 0.008
    values = GAS | {s.R: R} | dict(zip(FIELDS, fields(Z, R), strict=True))
    for wrt, found in (
        ((s.Z,), slope(lambda Z: fields(Z, R), Z, 0.02)),
        ((s.R,), slope(lambda R: fields(Z, R), R, 0.01)),
        ((s.R, 2), slope(lambda R: slope(lambda R: fields(Z, R), R, 0.01), R, 0.01)),
    ):
        values |= {f.diff(*wrt): x for f, x in zip(FIELDS, found, strict=True) if f.has(wrt[0])}
    for label in ("5", "6"):
        assert_satisfied(expanded(label), values, 0.01)
    left, _ = sides(expanded("7"), values)
    assert abs(left) < 0.01 * abs(values[s.rho_prime] * values[s.U.diff(s.Z)])


@pytest.mark.parametrize("scheme", [tn6152.march_to_stop, tn6152.report_scheme])
def test_parameters(scheme):
    run = scheme(**CASE)
    i = np.searchsorted(run.Z, 0.01)
    t_b = run.bulk_to_inlet[i]
    values = GAS | {
        s.P_plus: run.P_plus[i],
        s.U_b: run.U_bulk[i],
        s.Z_plus: run.Z_plus[i],
        s.Re_b: 1,
        s.f_p: run.four_fp_Re[i] / 4,
        s.f_tau: run.four_f_Re[i] / 4,
        s.delta_b: run.delta[i],
        s.Nu_b: run.Nu[i],
        s.K_b: run.Z_plus[i] / run.Z[i],
        s.T_b_plus: (1 - t_b) / Q,
        s.T_w_plus: (1 - run.t_to_inlet[i, -1]) / Q,
        s.P_FR: run.P_friction[i],
        s.P_M: run.P_momentum[i],
    }
    for label in ("27", "28", "33", "37", "48", "50"):
        assert_satisfied(eq[label], values)


def test_balances_of_the_whole_section():
    Z = 0.01
    flow = tn6152.march(Z, **CASE)
    values = GAS | {
        s.U_b: flow.U_bulk,
        s.P_plus: flow.P_plus,
        s.T_b_plus: (1 - flow.bulk_to_inlet) / Q,
        s.T_prime: flow.total_to_inlet,
        s.T_i_prime: 1 + MACH**2 / 3,
        s.Gz: 1 / flow.inverse_graetz,
    }
    for label in ("bulk-velocity", "54"):
        assert_satisfied(eq[label], values)

    R = np.sin(np.linspace(0, np.pi / 2, 801))

    def momentum_flux(Z):
        at, P = tn6152.profiles(R, Z=Z, **CASE), tn6152.march(Z, **CASE).P_plus
        return 2 * np.trapezoid(R * (1 - 5 / 3 * MACH**2 * P) / at.t_to_inlet * at.U**2, R)

    (change,) = eq["momentum"].expr.rhs.atoms(sp.Derivative)
    balance = {
        s.P_plus.diff(s.Z): slope(lambda Z: tn6152.march(Z, **CASE).P_plus, Z, 0.02),
        change: slope(momentum_flux, Z, 0.02),
        s.tau_w_prime: flow.delta * flow.U_bulk * flow.bulk_to_inlet**0.68,
    }
    left, right = sides(eq["momentum"], balance)
    assert left == approx(right, abs=3e-3 * 8 * balance[s.tau_w_prime])


def test_the_report_scheme_takes_its_pressure_from_equation_15():
    run = tn6152.report_scheme(**CASE)
    i, h = np.searchsorted(run.Z, 0.006), run.R[1]
    (inner, near, wall), t_w = run.U[i, -3:], run.t_to_inlet[i, -1]
    values = {
        s.P_plus.diff(s.Z): np.gradient(run.P_plus, run.Z)[i],
        s.U.diff(s.R).subs(s.R, 1): (inner - 4 * near + 3 * wall) / (2 * h),
        s.U.diff(s.R, 2).subs(s.R, 1): (inner - 2 * near + wall) / h**2,
        s.mu_prime.subs(s.R, 1): t_w**0.68,
        s.mu_prime.diff(s.R).subs(s.R, 1): 0.68 * Q / t_w,
    }
    assert abs(sides(eq["15"], values)[0]) < 0.01 * values[s.P_plus.diff(s.Z)]


@pytest.mark.parametrize(("mach", "branch"), [(0.004, "subsonic"), (3, "supersonic")])
def test_rayleigh(mach, branch):
    ratio = tn6152.rayleigh_temperature_ratio(mach, gamma=1.4)
    values = {s.T_total: ratio, s.T_star: 1, s.gamma: 1.4, s.sigma: np.sqrt(1 - ratio)}
    assert_satisfied(eq["56"], values | {s.M: mach}, 1e-14)
    found = tn6152.rayleigh_mach(ratio, gamma=1.4, branch=branch)
    for label in ("56", f"56-{branch}"):
        assert_satisfied(eq[label], values | {s.M: found}, 1e-13)


def test_rayleigh_pressure_drop():
    Z = 0.02
    heating = sides(eq["55"], GAS | {s.Gz: 2 / 3 / Z, s.T_i_prime: 1.03, s.T_total: 1, s.T_i: 1})[1]
    mach = tn6152.rayleigh_mach(heating * tn6152.rayleigh_temperature_ratio(MACH))
    drop = tn6152.rayleigh_pressure_drop(Z, **CASE)
    assert_satisfied(eq["58"], GAS | {s.P_plus: drop, s.M_1: MACH, s.M_2: mach})


@pytest.mark.parametrize("ratio", [0.15, 1.4])
def test_fully_developed(ratio):
    """From the wall inwards with the returned Nu and δ, the model must carry the whole flow."""
    flow = tn6152.fully_developed(ratio)
    q = flow.Nu * (ratio - 1) / 2
    rows = sp.lambdify(
        [s.R, s.tau_w_prime, *(plain := sp.symbols("rho U"))],
        list(
            eq["reference-1"].expr.rhs.xreplace(dict(zip((s.rho_prime, s.U), plain, strict=True)))
        ),
    )

    def slopes(R, state):
        U, t, flux = state
        shear, source = rows(R, flow.delta, 1 / t, U)
        return shear / t**0.68, -q * flux / (R * t**0.68), source

    path = solve_ivp(slopes, (1, 0.02), [0, ratio, -1], rtol=1e-10, atol=1e-12, dense_output=True)
    U_b = quad(lambda R: 2 * R * path.sol(R)[0], 0.02, 1)[0] + 0.02**2 * path.y[0, -1]
    assert U_b == approx(1, abs=1e-6)
    assert path.y[2, -1] == approx(-(0.02**2) * path.y[0, -1] / path.y[1, -1], abs=1e-6)
