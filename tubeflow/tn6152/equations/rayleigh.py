"""Equations 56 to 58: Rayleigh flow, with heat transfer but no friction, and its inverse."""

from sympy import Dummy, Expr, factor, sqrt

from tubeflow.core.algebra import Eq, eliminate, residual, solve_for
from tubeflow.core.checks import Check, Conditions, eliminating, rests_on
from tubeflow.tn6152 import symbols as s

from .register import equations

ratio = s.T_total / s.T_star
_STATE = (s.p, s.rho_b, s.u_b, s.t_b, s.T_total, s.M)
_STATIONS = (
    dict(zip(_STATE, (s.p_1, s.rho_1, s.u_1, s.t_1, s.T_1, s.M_1), strict=True)),
    dict(zip(_STATE, (s.p_2, s.rho_2, s.u_2, s.t_2, s.T_2, s.M_2), strict=True)),
)


def _renamed(law: Eq, names: dict[Expr, Expr]) -> Eq:
    return Eq(*(side.xreplace(names) for side in law.args))


def _at_both_stations(expr: Expr, *steps: tuple[Eq, Expr]) -> Expr:
    """Eliminate each unknown at both stations, by a law that holds at any."""
    for names in _STATIONS:
        expr = eliminate(expr, *((_renamed(law, names), names[x]) for law, x in steps))
    return expr


def _stagnation(mach: Expr) -> Expr:
    return 1 + (s.gamma - 1) * mach**2 / 2


def _impulse(mach: Expr) -> Expr:
    return 1 + s.gamma * mach**2


equations.define("M", "Local Mach number", Eq(s.M, s.u_b / sqrt(s.gamma * s.R_gas * s.t_b)))
equations.define(
    "total", "Total temperature in one dimension", Eq(s.T_total, s.t_b + s.u_b**2 / (2 * s.C_p_i))
)
equations.derive(
    "stagnation",
    "Total temperature, by the Mach number",
    Eq(s.T_total / s.t_b, _stagnation(s.M)),
    eliminating(("total", s.T_total), ("M", s.M), ("gamma", s.C_p_i)),
)


@rests_on("57c", "G", "rho-b", "M", "stagnation")
def _between_two_stations(
    candidate: Eq, momentum: Eq, mass: Eq, gas: Eq, mach: Eq, energy: Eq
) -> Conditions:
    flux = eliminate(mass, (gas, s.rho_b), (mach, s.u_b))
    root = Dummy(positive=True)
    temperature = Eq(s.t_b, solve_for(_renamed(flux, {s.t_b: root**2}), root) ** 2)
    gap = _at_both_stations(residual(candidate), (energy, s.T_total), (temperature, s.t_b))
    yield eliminate(gap, (momentum, s.p_2))


equations.derive(
    "two-stations",
    "Total temperature at two stations of a frictionless flow",
    Eq(
        s.T_2 / s.T_1,
        (s.M_2 * _impulse(s.M_1) / (s.M_1 * _impulse(s.M_2))) ** 2
        * _stagnation(s.M_2)
        / _stagnation(s.M_1),
    ),
    _between_two_stations,
)


@rests_on("two-stations")
def _from_the_sonic_station(candidate: Eq, stations: Eq) -> Conditions:
    sonic = _renamed(stations, {s.M_1: 1, s.T_1: s.T_star, s.M_2: s.M, s.T_2: s.T_total})
    yield eliminate(residual(candidate), (sonic, s.T_total))


equations.derive(
    "56",
    "Rayleigh's total-temperature ratio",
    Eq(ratio, 2 * s.M**2 * (s.gamma + 1) * _stagnation(s.M) / _impulse(s.M) ** 2),
    _from_the_sonic_station,
)
equations.derive(
    "56-maximum",
    "The ratio falls short of 1 by a square",
    Eq(ratio, 1 - ((1 - s.M**2) / _impulse(s.M)) ** 2),
    eliminating(("56", s.T_total)),
    added=True,
    note="So it is greatest at M = 1, and no more heat can be added there.",
)
equations.define(
    "w", "Velocity over its sonic value", Eq(s.w, (s.gamma + 1) * s.M**2 / _impulse(s.M))
)
equations.derive(
    "56-parabola",
    "The ratio is a parabola in the velocity",
    Eq(ratio, s.w * (2 - s.w)),
    eliminating(("56", s.T_total), ("w", s.w)),
    added=True,
    note="The numerics use this form. It is the cheapest, and it gives exactly 1 at M = 1.",
)
equations.define("sigma", "Distance from choking", Eq(s.sigma, sqrt(1 - ratio)))


def _inverts(side: int) -> Check:
    """The candidate solves equation 56, with M² − 1 of the sign of `side`."""

    @rests_on("56", "sigma")
    def check(candidate: Eq, rayleigh: Eq, root: Eq) -> Conditions:
        square = Dummy()
        total = solve_for(Eq(root.lhs**2, root.rhs**2), s.T_total)
        value = solve_for(Eq(residual(candidate).subs(s.M**2, square), 0), square)
        value = value.subs(s.T_total, total)
        yield residual(rayleigh).subs(s.M**2, value).subs(s.T_total, total)
        yield bool(factor(side * value.diff(s.sigma).subs(s.sigma, 0)).is_positive)

    return check


equations.derive(
    "56-subsonic",
    "Mach number on the subsonic branch",
    Eq(s.M**2, ratio / ((1 + s.sigma) * (1 + s.gamma * s.sigma))),
    _inverts(-1),
    added=True,
    note="It has no difference of close numbers, at rest or at T/T* = 1 − 1/γ². The report reads "
    "M from a chart.",
)
equations.derive(
    "56-supersonic",
    "Mach number on the supersonic branch",
    Eq(s.M**2, (1 + s.sigma) / (1 - s.gamma * s.sigma)),
    _inverts(+1),
    added=True,
    note="M grows without limit as T/T* falls to 1 − 1/γ².",
)


@rests_on("42b", "40a")
def _without_friction(candidate: Eq, friction: Eq, impulse: Eq) -> Conditions:
    before, after = (solve_for(impulse, s.impulse).xreplace(names) for names in _STATIONS)
    balance = Eq(after - before, solve_for(friction, s.Delta_I).subs(s.tau_mean, 0))
    yield eliminate(residual(candidate), (balance, s.p_2))


@rests_on("57a", "rho-b", "M")
def _by_the_mach_number(candidate: Eq, impulse: Eq, gas: Eq, mach: Eq) -> Conditions:
    balance = _at_both_stations(impulse, (gas, s.rho_b), (mach, s.u_b))
    yield eliminate(residual(candidate), (balance, s.p_2))


@rests_on("P+", "57c", "rho-b", "M")
def _drop_from_the_inlet(candidate: Eq, drop: Eq, pressure: Eq, gas: Eq, mach: Eq) -> Conditions:
    drop = _renamed(drop, {s.p: s.p_2, s.p_i: s.p_1, s.rho_i: s.rho_1, s.u_i: s.u_1})
    gap = eliminate(residual(candidate), (drop, s.P_plus), (pressure, s.p_2))
    yield _at_both_stations(gap, (gas, s.rho_b), (mach, s.u_b))


equations.derive(
    "57a",
    "Without friction, the impulse function is constant",
    Eq(s.p_2 + s.rho_2 * s.u_2**2, s.p_1 + s.rho_1 * s.u_1**2),
    _without_friction,
)
equations.derive(
    "57b",
    "The same, by the Mach number",
    Eq(s.p_2 * _impulse(s.M_2), s.p_1 * _impulse(s.M_1)),
    _by_the_mach_number,
)
equations.derive(
    "57c",
    "Pressure ratio",
    Eq(s.p_2 / s.p_1, _impulse(s.M_1) / _impulse(s.M_2)),
    eliminating(("57b", s.p_2)),
)
equations.derive(
    "58",
    "Pressure drop of Rayleigh flow",
    Eq(s.P_plus, (s.M_2**2 - s.M_1**2) / (s.M_1**2 * _impulse(s.M_2))),
    _drop_from_the_inlet,
)
