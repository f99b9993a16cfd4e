"""Equations 51 to 55: the heat balance, and the bound that it puts on Z⁺."""

from sympy import Dummy, factor, log, pi, solve

from tubeflow.core.algebra import Eq, eliminate, residual, solve_for
from tubeflow.core.checks import Conditions, eliminating, rests_on
from tubeflow.tn6152 import symbols as s

from .boundary_layer import EXPONENT, eckert
from .parameters import over_the_section
from .register import equations

heating = 8 * s.q_plus / (s.Gz * s.T_i_prime)

equations.assume("51", "First law for a steady flow", Eq(s.T_2, s.Q / (s.C_p * s.W) + s.T_1))
equations.derive(
    "52",
    "The same, over the inlet temperature",
    Eq(s.T_2 / s.t_i, s.Q / (s.C_p * s.t_i * s.W) + s.T_1 / s.t_i),
    eliminating(("51", s.T_2)),
)
equations.define(
    "rates",
    "Heat added and mass flow",
    Eq([s.Q, s.W], [pi * s.D * s.z * s.q_w, pi * s.D**2 / 4 * s.rho_i * s.u_i]),
)
equations.define(
    "T'",
    "Total temperatures, over the inlet's static temperature",
    Eq([s.T_prime, s.T_i_prime], [s.T_total / s.t_i, s.T_i / s.t_i]),
)
equations.define("mixed", "The same, from the profiles", Eq(s.T_prime, 1 - s.q_plus * s.T_b))
equations.define("Pe", "Péclet number at the inlet", Eq(s.Pe_i, s.Pr_i * s.Re_i))

_BY_THE_FIRST_LAW = (
    ("rates", s.Q),
    ("rates", s.W),
    ("T'", s.T_i),
    ("q+", s.q_w),
    ("Pe", s.Pe_i),
    ("Pr", s.Pr_i),
    ("Re", s.Re_i),
    ("Cp'", s.C_p),
    ("16", s.C_p_prime),
    ("D", s.D),
)
_LABELS = tuple(dict.fromkeys(label for label, _ in _BY_THE_FIRST_LAW))


@rests_on("52", "mixed", "energy", "Z", *_LABELS)
def _by_two_routes(
    candidate: Eq, first_law: Eq, mixed: Eq, energy: Eq, distance: Eq, *premises: Eq
) -> Conditions:
    given = dict(zip(_LABELS, premises, strict=True))
    value = solve_for(candidate, s.T_prime)
    balance = solve_for(first_law, s.T_2).subs(s.T_1, s.T_i) / s.t_i
    yield eliminate(value - balance, *((given[label], x) for label, x in _BY_THE_FIRST_LAW))
    gap = eliminate(value - s.T_prime, (distance, s.z), (given["Pe"], s.Pe_i), (mixed, s.T_prime))
    yield eliminate(gap.diff(s.Z), (energy, s.T_b.diff(s.Z)))


equations.derive(
    "53",
    "Heat balance",
    Eq(s.T_prime, 8 * s.q_plus * s.z / (s.D * s.Pe_i) + s.T_i_prime),
    _by_two_routes,
    note="Checked both from the first law and from the boundary-layer equations. The report uses "
    "it for frictionless flow only, but it binds every solution of equations 5 to 11.",
)
equations.define(
    "Gz",
    "Graetz number",
    Eq(s.Gz, s.Pr_i * s.Re_i * s.D / s.z),
    printed=Eq(s.Gz, s.Pr_i * s.Re_b * s.D / s.z),
    note="The list of symbols builds Gz on the bulk Reynolds number. Equations 54, 55 and 59 "
    "follow from 53 only with the inlet's. We do not know which of the two figure 4 uses.",
)
equations.derive(
    "54",
    "Heat balance, by the Graetz number",
    Eq(s.T_prime / s.T_i_prime, heating + 1),
    eliminating(("53", s.T_prime), ("Gz", s.Gz), ("Pe", s.Pe_i)),
)
equations.derive(
    "55",
    "The same, by the sonic temperature",
    Eq(s.T_total / s.T_i, heating + 1),
    eliminating(("T'", s.T_total), ("T'", s.T_i), ("54", s.T_prime)),
    note="The report writes the left side as (T/T*)/(Tᵢ/T*).",
)

_kinetic = over_the_section(s.rho_prime * s.U**3)
equations.derive(
    "static",
    "The bulk static temperature lies below the total",
    Eq(s.t_b / s.t_i, s.T_prime - eckert / 2 * _kinetic),
    eliminating(
        ("bulk", s.t_b), ("mixed", s.T_prime), ("22", s.T_b_plus), ("23", s.T_b), ("24", s.T)
    ),
    added=True,
)


@rests_on("53", "Z", "Pe")
def _takes_all_the_energy(candidate: Eq, balance: Eq, distance: Eq, peclet: Eq) -> Conditions:
    total = eliminate(s.T_prime, (balance, s.T_prime), (distance, s.z), (peclet, s.Pe_i))
    yield total.subs(s.Z, solve_for(candidate, s.Z_0))


equations.derive(
    "Z0",
    "The distance by which cooling would take all the energy",
    Eq(s.Z_0, -s.Pr_i * s.T_i_prime / (8 * s.q_plus)),
    _takes_all_the_energy,
    added=True,
)


@rests_on("Z+", "Z", "25", "26", "bulk", "static", "53", "Pe", "Z0")
def _is_the_least_bound(candidate: Eq, *premises: Eq) -> Conditions:
    modified, distance, reynolds, viscosity, bulk, static, balance, peclet, end = premises
    Z_plus = eliminate(
        s.Z_plus,
        (modified, s.Z_plus),
        (distance, s.z),
        (reynolds, s.Re_b),
        (viscosity, s.mu_b_prime),
        (bulk, s.T_b_plus),
    )
    yield bool(Z_plus.diff(s.t_b).simplify().is_positive)
    # Z⁺ rises with t_b, which is highest when none of the energy is kinetic.
    t_b = solve_for(static, s.t_b)
    kinetic = t_b.subs(s.gamma, 1 + Dummy(positive=True)).expand().coeff(_kinetic / 2)
    yield bool(kinetic.is_negative)
    warmest = eliminate(
        t_b.subs(s.M_i, 0), (balance, s.T_prime), (distance, s.z), (peclet, s.Pe_i), (end, s.q_plus)
    )
    ceiling = Z_plus.subs(s.t_b, warmest).simplify()
    # The ceiling is zero at both ends, and has one stationary point between them.
    yield ceiling.subs(s.Z, 0)
    yield ceiling.subs(s.Z, s.Z_0)
    peaks = solve(factor(log(ceiling).diff(s.Z)), s.Z)
    yield len(peaks) == 1 and bool(peaks[0] < s.Z_0)
    yield residual(candidate).subs(s.Z_plus_max, ceiling.subs(s.Z, s.Z_m)).subs(s.Z_m, peaks[0])


equations.derive(
    "bound",
    "No cooled flow reaches a greater Z⁺ than this",
    Eq(
        [s.Z_m, s.Z_plus_max],
        [s.Z_0 / (1 + EXPONENT), s.Z_m * (s.T_i_prime * (1 - s.Z_m / s.Z_0)) ** EXPONENT],
    ),
    _is_the_least_bound,
    added=True,
    note="Cooling lowers the viscosity and so raises the bulk Reynolds number. In the end that "
    "outruns the distance, and Z⁺ falls again. For q⁺ = −1.35 the bound is about 0.02. It "
    "asks only that the gas flows forwards.",
)
