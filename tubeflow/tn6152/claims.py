"""The quantitative statements of TN D-6152, each tested against the converged solver."""

from collections.abc import Callable
from functools import cache, partial

import numpy as np

from tubeflow.core.claims import Claims, about, words
from tubeflow.core.inputs import Array
from tubeflow.tn6152._developed import fully_developed
from tubeflow.tn6152._gas import PRANDTL
from tubeflow.tn6152._march import march, march_to_stop, profiles
from tubeflow.tn6152._rayleigh import rayleigh_pressure_drop
from tubeflow.tn6152._results import Flow, Run

claims = Claims("tn6152")

MODERATE, STRONG = -0.135, -1.35
_FIVE_PERCENT = "we read such words as 5 %"
_CLOSE = words("close", _FIVE_PERCENT, high=5)
_R = np.linspace(0, 1, 51)


@cache
def _run(q_plus: float, mach: float = 0.004) -> Run:
    return march_to_stop(q_plus=q_plus, mach_in=mach)


def _place(Z_plus: float, q_plus: float) -> float:
    """The Z at which Z⁺ first has this value."""
    run = _run(q_plus)
    rising = slice(run.Z_plus.argmax() + 1)
    return float(np.interp(Z_plus, run.Z_plus[rising], run.Z[rising]))


def _moderate(mach: float = 0.004) -> Flow:
    """Moderate cooling, from Z = 0.001 to Z⁺ = 0.1."""
    return march(np.geomspace(1e-3, _place(0.1, MODERATE), 60), q_plus=MODERATE, mach_in=mach)


def _percent(value: Array, reference: Array) -> float:
    return 100 * np.abs(value / reference - 1).max()


def _from_constant_properties(field: str) -> float:
    flow = _moderate()
    return _percent(getattr(flow, field), getattr(march(flow.Z_plus, q_plus=0, mach_in=0), field))


def _from_developed_shape(shape: Callable[[float, float], Array]) -> float:
    cooled, developed = shape(_place(0.1, MODERATE), MODERATE), shape(1, 0)
    return 100 * np.abs(cooled - developed).max() / developed[0]


def _velocity(Z: float, q_plus: float) -> Array:
    mach = 0.004 if q_plus else 0
    bulk = march(Z, q_plus=q_plus, mach_in=mach).U_bulk
    return profiles(_R, Z=Z, q_plus=q_plus, mach_in=mach).U / bulk


def _theta(Z: float, q_plus: float) -> Array:
    return profiles(_R, Z=Z, q_plus=q_plus, mach_in=0.004 if q_plus else 0).theta


def _over_developed(field: str) -> float:
    flow = _moderate()
    return getattr(flow, field)[-1] / getattr(fully_developed(flow.wall_to_bulk[-1]), field)


def _share_of_momentum() -> float:
    flow = march(_place(0.1, MODERATE) * np.linspace(0.01, 1, 100), q_plus=MODERATE, mach_in=0.004)
    return 100 * float(np.median(np.abs(flow.P_momentum / flow.P_plus)))


def _highest_momentum_pressure(mach: float) -> float:
    return march(np.geomspace(1e-4, 0.01, 50), q_plus=MODERATE, mach_in=mach).P_momentum.max()


claims.add(
    "moderate/velocity",
    "figure 2a",
    "Departure from Poiseuille's profile at Z⁺ = 0.1, in % of the axis value",
    words("essentially none", _FIVE_PERCENT, high=5),
    partial(_from_developed_shape, _velocity),
)
claims.add(
    "moderate/temperature",
    "figure 3a",
    "Departure of θ from its developed profile at Z⁺ = 0.1, in % of the axis value",
    _CLOSE,
    partial(_from_developed_shape, _theta),
)
claims.add(
    "moderate/Nu",
    "figure 4a; result 1",
    "Largest departure of Nu from constant properties, up to Z⁺ = 0.1, in %",
    _CLOSE,
    partial(_from_constant_properties, "Nu"),
)
claims.add(
    "moderate/Nu-limit",
    "Nusselt Numbers",
    "Nu far from the inlet, with constant properties",
    about("4.3636", "48/11, to the solver's 0.3 %", relative=0.003),
    lambda: march(1, q_plus=0, mach_in=0).Nu,
)
claims.add(
    "moderate/Nu-developed",
    "figure 5a",
    "Nu at Z⁺ = 0.1, over the fully developed value for the same t_w/t_b",
    about("1", _FIVE_PERCENT, relative=0.05),
    partial(_over_developed, "Nu"),
    note="Against our reconstruction of the report's reference 1.",
)
claims.add(
    "moderate/friction",
    "figure 6a; result 1",
    "Largest departure of 4fRe from constant properties, up to Z⁺ = 0.1, in %",
    words("very close", _FIVE_PERCENT, high=5),
    partial(_from_constant_properties, "four_f_Re"),
    differs="A little over our line, and only far downstream. The report itself says, of figure "
    "7a, that even moderate cooling affects friction more than heat transfer.",
)
claims.add(
    "moderate/delta-developed",
    "figure 7a",
    "δ at Z⁺ = 0.1, over the fully developed value for the same t_w/t_b",
    words("below 1", "the direction", high=1),
    partial(_over_developed, "delta"),
    note="Against our reconstruction of the report's reference 1.",
)
claims.add(
    "moderate/Mach",
    "figure 7a",
    "Largest difference in δ between Mᵢ = 0.004 and 0.06, in %",
    words("almost none", _FIVE_PERCENT, high=5),
    lambda: _percent(_moderate(0.06).delta, _moderate().delta),
)
claims.add(
    "moderate/mean-friction",
    "figure 8a",
    "Largest departure of the mean friction parameter from constant properties, in %",
    words("essentially none", _FIVE_PERCENT, high=5),
    partial(_from_constant_properties, "four_fp_Re"),
    differs="A little over our line, and only far downstream, where the slowing gas gives some "
    "pressure back. On the report's logarithmic axes the gap would hardly show.",
)
claims.add(
    "moderate/momentum-share",
    "figure 9a",
    "Momentum pressure as a share of P⁺, median along the tube to Z⁺ = 0.1, in %",
    words("not significant", _FIVE_PERCENT, high=5),
    _share_of_momentum,
)
claims.add(
    "moderate/momentum-0.06",
    "figures 9b and 10a",
    "Highest momentum pressure beyond Z = 0.0001, for Mᵢ = 0.06",
    words("slightly positive", "the sign", low=0),
    partial(_highest_momentum_pressure, 0.06),
)
claims.add(
    "moderate/momentum-0.004",
    "figures 9a and 10a",
    "Highest momentum pressure beyond Z = 0.0001, for Mᵢ = 0.004",
    words("slightly positive", "the sign", low=0),
    partial(_highest_momentum_pressure, 0.004),
    differs="The report puts a positive momentum pressure down to the developing profile. But its "
    "equation 50 holds only the bulk velocity, which no change of profile alters. At this Mach "
    "number cooling makes it negative almost from the inlet.",
)


def _early_nusselt() -> float:
    Z = np.geomspace(1e-4, 0.01 * PRANDTL, 40)
    return _percent(march(Z, q_plus=STRONG, mach_in=0.004).Nu, march(Z, q_plus=0, mach_in=0).Nu)


def _downstream(field: str, mach: float = 0.004) -> Array:
    """A field of the strongly cooled flow, from Z⁺ = 0.01 to the end."""
    run = _run(STRONG, mach)
    return getattr(run, field)[run.Z_plus >= 0.01]


def _last_over_first(values: Array) -> float:
    return values[-1] / values[0]


def _inflections() -> float:
    run = _run(STRONG)
    slope = np.diff(_downstream("U")) / np.diff(run.R)
    return (np.diff(slope)[:, run.R[1:-1] > 0.5] > 0).any(axis=1).sum()


def _late_friction() -> float:
    Z = _place(0.015, STRONG)
    before, end = march(Z, q_plus=STRONG, mach_in=0.004).P_friction, _run(STRONG)
    return (end.P_friction[-1] - before) / (end.Z_stop - Z) / (before / Z)


def _rayleigh_gap(mach: float) -> float:
    """Percent by which Rayleigh's momentum pressure lies below the solver's, at the end."""
    run = _run(STRONG, mach)
    rayleigh = rayleigh_pressure_drop(run.Z_stop, q_plus=STRONG, mach_in=mach)
    return 100 * (rayleigh / run.P_momentum[-1] - 1)


def _error_of_the_linear_law() -> float:
    run = _run(STRONG, 0.3)
    linear = 8 * STRONG * run.inverse_graetz / (1 + 0.3**2 / 3)
    return _percent(linear, rayleigh_pressure_drop(run.Z, q_plus=STRONG, mach_in=0.3))


def _steepening() -> float:
    flow = march([0.01 * PRANDTL, 0.02], q_plus=STRONG, mach_in=0.004)
    return _last_over_first(flow.Nu / flow.wall_to_bulk**0.68)  # equation 30


_NO_PEAK = (
    "In the converged solution for q⁺ = −1.35, Nu has no peak: it falls, and levels off near "
    "5.3 as the wall reaches absolute zero. An explicit scheme built from the report's description "
    "does give a peak near 7, while it loses most of its mass flow. We suspect, but cannot show, "
    "that the author's program did the same."
)
_NO_BULGE = (
    "The converged flow ends while its velocity profile is still flatter than Poiseuille's. The "
    "report describes profiles at Z⁺ = 0.1, which no solution of its equations reaches."
)
_ONLY_TO_THE_END = "Tested where the flow ends, which is far short of the report's Z⁺ = 0.1."

claims.add(
    "strong/reach",
    "figures 2 and 3",
    "Greatest Z⁺ that the flow reaches with q⁺ = −1.35",
    words("0.1", "the distance of its last profiles, to one digit", low=0.05),
    lambda: _run(STRONG).Z_plus.max(),
    differs="The report's own heat balance, equation 53, keeps Z⁺ below 0.021 for q⁺ = −1.35, "
    "whatever the profiles and whatever the numerical method. The converged flow ends sooner "
    "still, where the wall reaches absolute zero. So the results that the report gives at "
    "Z⁺ = 0.1 are not solutions of its equations.",
    major=True,
)
claims.add(
    "strong/Nu-early",
    "figure 4a",
    "Largest departure of Nu from constant properties, up to 1/Gz = 0.01, in %",
    words("similar", _FIVE_PERCENT, high=5),
    _early_nusselt,
)
claims.add(
    "strong/Nu-peak",
    "figure 4",
    "Highest Nu beyond Z⁺ = 0.01, with q⁺ = −1.35",
    words("a peak of 7.0 to 7.2", "the printed range", low=7.0, high=7.2),
    lambda: _downstream("Nu").max(),
    differs=_NO_PEAK,
    major=True,
)
claims.add(
    "strong/Nu-late",
    "figure 4",
    "Nu at the end of the flow",
    about("7.0", "the printed ±0.4", absolute=0.4),
    lambda: _run(STRONG).Nu[-1],
    differs=_NO_PEAK,
)
claims.add(
    "strong/Nu-excess",
    "figure 5b; result 2c",
    "Excess over 48/11 of the highest Nu beyond Z⁺ = 0.01, in %",
    about("75", "to the nearest 5", absolute=2.5),
    lambda: 100 * (_downstream("Nu").max() * 11 / 48 - 1),
    differs="The converged Nu has no peak. The report's own peak of 7.0 to 7.2 would be 60 to 65 % "
    "above 48/11, not 75 %.",
)
claims.add(
    "strong/peak-place",
    "figure 4",
    "Greatest 1/Gz that the flow reaches",
    words("0.10 and beyond", "the place of the peak", low=0.095),
    lambda: _run(STRONG).inverse_graetz[-1],
    differs="By equation 54 the gas would have no energy left at 1/Gz = 0.093, for q⁺ = −1.35 and "
    "a low Mach number. With Gz on the bulk Reynolds number the bound is lower still.",
)
claims.add(
    "strong/wall-gradient",
    "Nusselt Numbers",
    "Wall gradient of θ at Z = 0.02, over that at 1/Gz = 0.01",
    words("a rapid increase", "the direction", low=1),
    _steepening,
)
claims.add(
    "strong/flat-temperature",
    "figure 3c; result 2b",
    "θ on the axis at the end of the flow, over its developed value of 18/11",
    words("flatter", "the direction", high=1),
    lambda: _run(STRONG).theta[-1, 0] * 11 / 18,
    note=_ONLY_TO_THE_END,
)
claims.add(
    "strong/transverse",
    "result 2b",
    "Greatest radial speed at the end of the flow, over that at Z⁺ = 0.01",
    words("increasing", "the direction", low=1),
    lambda: _last_over_first(np.abs(_downstream("V")).max(axis=1)),
    note=_ONLY_TO_THE_END,
)
claims.add(
    "strong/axis",
    "figure 2c",
    "Greatest U/U_b on the axis",
    words("an excess", "above Poiseuille's 2", low=2),
    lambda: (_downstream("U")[:, 0] / _downstream("U_bulk")).max(),
    differs=_NO_BULGE,
)
claims.add(
    "strong/inflection",
    "figure 2c; result 2a",
    "Stations beyond Z⁺ = 0.01 whose velocity profile is inflected near the wall",
    words("some", "at least one", low=1),
    _inflections,
    differs=_NO_BULGE,
)
claims.add(
    "strong/friction",
    "figure 6b; result 2d",
    "Least 4fRe",
    words("under half of 64", "as printed", high=32),
    lambda: _run(STRONG).four_f_Re.min(),
    note="True only just before the wall reaches absolute zero.",
)
claims.add(
    "strong/pressure-maximum",
    "figures 9c to 9e",
    "Z⁺ at which P⁺ is greatest",
    about("0.01", "printed to one digit", absolute=0.005),
    lambda: _run(STRONG).Z_plus[_run(STRONG).P_plus.argmax()],
)
claims.add(
    "strong/adverse-gradient",
    "figures 9c to 9e; result 2e",
    "P⁺ at the end of the flow, over its greatest value",
    words("a fall", "the direction", high=0.999),
    lambda: _run(STRONG).P_plus[-1] / _run(STRONG).P_plus.max(),
)
claims.add(
    "strong/negative-pressure",
    "figures 8b and 9; result 2e",
    "Least P⁺ beyond Z⁺ = 0.01, with q⁺ = −1.35",
    words("negative", "the sign", high=0),
    lambda: min(_downstream("P_plus", mach).min() for mach in (0.004, 0.06, 0.3)),
    differs="In the converged solution the pressure does recover a little, but it stays well below "
    "the inlet's until the wall reaches absolute zero. An explicit scheme built from the report's "
    "description does rise above the inlet pressure, because the mass that it loses slows the "
    "flow. That the author's program did the same is a suspicion.",
    major=True,
)
claims.add(
    "strong/late-friction",
    "figures 9c to 9e",
    "Slope of the friction pressure beyond Z⁺ = 0.015, over its mean slope before",
    words("very slow", "we read this as under a fifth", high=0.2),
    _late_friction,
    note="It even falls a little. Equation 48 counts a change of profile as friction.",
)

claims.add(
    "Rayleigh/within",
    "summary; result 2f",
    "Largest gap between Rayleigh's momentum pressure and the solver's, at the end, in %",
    words("within 25", "as printed", high=25),
    lambda: max(abs(_rayleigh_gap(mach)) for mach in (0.004, 0.06, 0.3)),
)
claims.add(
    "Rayleigh/end-0.3",
    "figure 10d",
    "By how much Rayleigh's lies lower at the end, for Mᵢ = 0.3, in %",
    words("10 to 20", "the printed range", low=10, high=20),
    partial(_rayleigh_gap, 0.3),
)
claims.add(
    "Rayleigh/end-0.004",
    "figure 10b",
    "By how much Rayleigh's lies lower at the end, for Mᵢ = 0.004, in %",
    words("10 to 20", "the printed range", low=10, high=20),
    partial(_rayleigh_gap, 0.004),
    differs="At so low a Mach number, conservation of mass and energy makes equation 50 equal to "
    "Rayleigh's equation 59, whatever the profiles. A gap of 10 to 20 % between them must "
    "therefore come from the computation. The report puts it down to the changing profile.",
)
claims.add(
    "Rayleigh/linear",
    "equation 59",
    "Largest error of equation 59 for q⁺ = −1.35 and Mᵢ = 0.3, in %",
    words("small, for M² < 0.1", _FIVE_PERCENT, high=5),
    _error_of_the_linear_law,
    differs="The relative error is about 4M²/3, so 5 % needs M² below 0.04. The report offers its "
    "limit only as a guide.",
)

claims.untestable(
    "sources/Langhaar",
    "figures 6 and 8",
    "The results are compared with Langhaar's linearised analysis",
    "We do not have the report's reference 7.",
)
claims.untestable(
    "sources/measurements",
    "figure 8b",
    "The friction parameter fits measurements from Z⁺ = 0.0001 to 0.001",
    "The measurements of Shapiro, Siegel and Kline are given only in the figure, which we do not "
    "have.",
)
