"""Fully developed flow: the constant-property limits, and a model with variable properties."""

from sympy import Derivative, Expr, Rational

from tubeflow.core.algebra import Eq, eliminate, residual, solve_for, substitute
from tubeflow.core.checks import Conditions, rests_on
from tubeflow.tn6152 import symbols as s

from .boundary_layer import at_wall, dP_dZ, dT_dR, dU_dR
from .register import equations


def _in_the_limit(expr: Expr, gas: Eq, properties: Eq) -> Expr:
    """`expr` with no radial flow, as the Mach number and then the heat flux go to zero."""
    laws = ((properties, x) for x in (s.mu_prime, s.K, s.C_p_prime))
    varying = eliminate(substitute(expr, s.V, 0), (gas, s.rho_prime), *laws)
    return varying.subs(s.M_i, 0).subs(s.q_plus, 0)


@rests_on("5", "8", "16", "m", "mass")
def _poiseuille(
    candidate: Eq, momentum: Eq, gas: Eq, properties: Eq, flow: Eq, mass: Eq
) -> Conditions:
    profile = solve_for(candidate, s.U)
    law = substitute(_in_the_limit(residual(momentum), gas, properties), s.U, profile)
    yield eliminate(law, (candidate, dP_dZ))
    yield at_wall(profile)
    carried = substitute(_in_the_limit(solve_for(flow, s.m), gas, properties), s.U, profile)
    yield carried.doit() - solve_for(mass, s.m)


equations.approximate(
    "Poiseuille",
    "Developed velocity and pressure gradient, with constant properties",
    Eq([s.U, dP_dZ], [2 * (1 - s.R**2), 32]),
    _poiseuille,
)


@rests_on("Poiseuille", "37", "38", "wall-shear", "21", "16", "26")
def _friction_limit(
    candidate: Eq,
    profile: Eq,
    friction: Eq,
    delta: Eq,
    shear: Eq,
    velocity: Eq,
    properties: Eq,
    viscosity: Eq,
) -> Conditions:
    value = eliminate(
        s.f_tau,
        (friction, s.f_tau),
        (delta, s.delta_b),
        (shear, s.tau_w_prime),
        (velocity, s.U_b),
        (properties, s.mu_prime),
        (viscosity, s.mu_b_prime),
        (profile, s.U),
    )
    yield solve_for(candidate, s.f_tau) - value.subs(s.q_plus, 0).doit()


equations.approximate(
    "f-limit",
    "Developed friction, with constant properties",
    Eq(4 * s.f_tau * s.Re_b, 64),
    _friction_limit,
)


@rests_on("6", "8", "16", "Poiseuille", "energy")
def _developed_temperature(
    candidate: Eq, energy: Eq, gas: Eq, properties: Eq, velocity: Eq, balance: Eq
) -> Conditions:
    profile = solve_for(candidate, s.T_plus)
    law = _in_the_limit(residual(energy), gas, properties)
    law = law.subs(s.T_plus.diff(s.Z), solve_for(balance, s.T_b.diff(s.Z)))
    yield eliminate(substitute(law, s.T_plus, profile), (velocity, s.U))
    yield at_wall(profile) - s.T_w_plus
    yield (s.R * profile.diff(s.R)).expand().subs(s.R, 0)  # no source on the axis


equations.approximate(
    "developed-T",
    "Developed temperature, with constant properties",
    Eq(s.T_plus, s.T_w_plus + Rational(3, 4) - s.R**2 + s.R**4 / 4),
    _developed_temperature,
)


@rests_on("27", "28", "22", "8", "Poiseuille", "developed-T")
def _nusselt_limit(
    candidate: Eq, nusselt: Eq, conductivity: Eq, bulk: Eq, gas: Eq, velocity: Eq, temperature: Eq
) -> Conditions:
    value = eliminate(
        s.Nu_b, (nusselt, s.Nu_b), (conductivity, s.K_b), (bulk, s.T_b_plus), (gas, s.rho_prime)
    )
    value = value.subs({s.M_i: 0, s.q_plus: 0})
    value = eliminate(value, (velocity, s.U), (temperature, s.T_plus)).doit()
    yield solve_for(candidate, s.Nu_b) - value


equations.approximate(
    "Nu-limit",
    "Developed heat transfer, with constant properties",
    Eq(s.Nu_b, Rational(48, 11)),
    _nusselt_limit,
)

equations.assume(
    "reference-1",
    "Fully developed flow with variable properties",
    Eq(
        [s.mu_prime * dU_dR, Derivative(s.K * s.R * dT_dR, s.R)],
        [-s.tau_w_prime * s.R, -2 * s.R * s.rho_prime * s.U],
    ),
    added=True,
    note="Figures 5 and 7 compare with NACA TN 2410, which we do not have. This is our "
    "reconstruction of it: no inertia, no dissipation, and one axial temperature gradient.",
)
