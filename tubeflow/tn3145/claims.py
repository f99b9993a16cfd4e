"""The quantitative statements of TN 3145, each with its test. The report prints no table."""

import warnings
from functools import cache, partial
from importlib import import_module

import numpy as np
from numpy.typing import ArrayLike

from tubeflow.core.claims import Claims, words
from tubeflow.core.errors import RangeWarning
from tubeflow.core.inputs import Array
from tubeflow.core.numeric import Formula
from tubeflow.tn2629 import _flow as tn2629
from tubeflow.tn3145 import symbols as s
from tubeflow.tn3145._developed import fully_developed
from tubeflow.tn3145._entrance import entrance
from tubeflow.tn3145._gas import gas, gas_profile
from tubeflow.tn3145._liquid import liquid, liquid_profile
from tubeflow.tn3145._profiles import EDGE, eddy_diffusivity, profile
from tubeflow.tn3145._reference import ReferenceFraction, reference_fraction
from tubeflow.tn3145.equations import equations

claims = Claims("tn3145")

_close = partial(words, reason="we read such words as 10 %", high=10)
_more = partial(words, reason="the direction", low=1)
_less = partial(words, reason="the direction", high=1)
_RE = np.geomspace(1e4, 1e5, 5)[:, None]
_PR = np.array([1, 3, 10, 30, 100, 300, 1000, 3000])
_RATIOS = np.array([[0.5], [2]])  # μ_b/μ₀: cooled, then heated


def _percent(ours: ArrayLike, theirs: ArrayLike) -> float:
    """The largest difference, in percent."""
    return 100 * np.abs(np.divide(ours, theirs) - 1).max()


_damping = Formula((s.z,), lambda: equations["13"].expr.rhs)
claims.add(
    "damping/core",
    "equation 16",
    "Most that damping would take from the core's eddy diffusivity, in %",
    _close("F close to 1"),
    lambda: _percent(_damping(eddy_diffusivity(np.nextafter(EDGE, np.inf))), 1),
)
claims.add(
    "damping/velocity",
    "figure 1",
    "Largest change that damping makes in u⁺, in %",
    _close("hard to tell apart"),
    lambda: _percent(
        profile(y := np.geomspace(1, 1e3, 200), Pr=1).u_plus, tn2629.profile(y).u_plus
    ),
    note="Each model has its own n: 0.124 with damping, and 0.109 without.",
)


def _undamped_over_damped(Pr: float) -> Array:
    with warnings.catch_warnings(action="ignore", category=RangeWarning):  # TN 2629 is for gases
        return tn2629.fully_developed(_RE, Pr=Pr).Nu / fully_developed(_RE, Pr=Pr).Nu


claims.add(
    "damping/air",
    "figure 3",
    "Largest change that damping makes in Nu at Pr = 0.73, in %",
    _close("very close"),
    lambda: _percent(_undamped_over_damped(0.73), 1),
)
claims.add(
    "damping/liquid",
    "figure 2",
    "Nu without damping over Nu with it, at Pr = 300, at least",
    words("considerably higher", "we read this as more than 10 %", low=1.1),
    lambda: _undamped_over_damped(300).min(),
)


def _spread_of_slopes(lowest_Pr: float) -> float:
    low, high = fully_developed([[1e4], [1e5]], Pr=np.geomspace(lowest_Pr, 3000, 20)).Nu
    slopes = np.log10(high / low)
    return _percent(slopes, (slopes.min() + slopes.max()) / 2)


claims.add(
    "slopes/liquids",
    "figure 3",
    "Spread of d ln Nu/d ln Re about its middle, for Pr from 3 to 3000, in %",
    _close("approximately equal"),
    partial(_spread_of_slopes, 3),
)
claims.add(
    "slopes/all",
    "figure 3",
    "Spread of d ln Nu/d ln Re about its middle, for Pr from 0.5 to 3000, in %",
    _close("approximately equal"),
    partial(_spread_of_slopes, 0.5),
    differs="Just over our line. Between Re = 10,000 and 100,000 the exponent of Re rises from "
    "0.70 at Pr = 0.5 to 0.86 at Pr = 3000, so Nu is only roughly a function of Re times one of "
    "Pr. The report notes that a correction at low Peclet number would narrow the spread.",
)

_simple_stanton = Formula((s.f, s.Pr), lambda: equations["32"].expr.rhs.subs(s.CONSTANTS))


def _error_of_equation_32() -> float:
    Pr = np.geomspace(200, 3000, 10)
    flow = fully_developed(_RE, Pr=Pr)
    return _percent(_simple_stanton(flow.fanning, Pr), flow.St)


claims.add(
    "limit",
    "figure 4",
    "Largest error of equation 32 for Pr above 200 and Re from 10,000 to 100,000, in %",
    _close("good agreement"),
    _error_of_equation_32,
)


def _against(correlation: str, Pr: ArrayLike) -> float:
    """The largest departure of the model's Nu from a correlation in `ht`, in percent."""
    # Imported here, because only these claims need them.
    nusselt = getattr(import_module("ht.conv_internal"), f"turbulent_{correlation}")
    darcy = np.vectorize(import_module("fluids.friction").friction_factor)(_RE)
    return _percent(fully_developed(_RE, Pr=Pr).Nu, np.vectorize(nusselt)(_RE, Pr, darcy))


claims.add(
    "others/karman-low",
    "figure 5",
    "Largest departure from von Kármán's analysis, for Pr from 0.5 to 1, in %",
    _close("converging"),
    partial(_against, "von_Karman", [0.5, 0.73, 1]),
)
claims.add(
    "others/karman-high",
    "figure 5",
    "Largest departure from von Kármán's analysis, at Pr = 3000, in %",
    words("diverging considerably", "we read this as more than 10 %", low=10),
    partial(_against, "von_Karman", 3000),
)
claims.add(
    "others/gnielinski",
    "figure 4",
    "Largest departure from Gnielinski's correlation, for Pr from 0.5 to 2000, in %",
    _close("good agreement with experiment"),
    partial(_against, "Gnielinski", np.geomspace(0.5, 2000, 30)),
    differs="We lack the report's data, so Gnielinski's correlation of 1976 stands in for "
    "experiment. The model is 15 % above it at Re = 10,000 and Pr = 10, and 25 % below it at "
    "Re = 100,000 and Pr = 2000. The gap widens with Pr because the model's St falls as "
    "Pr^(−3/4) and the correlation's as Pr^(−2/3). This does not show that the model missed the "
    "data of 1954.",
    major=True,
)
claims.untestable(
    "others/analyses",
    "figure 5",
    "The analyses of references 4 and 5 agree fairly with this one, and Rannie's does not",
    "The list of references is lost, and we have no source for these three analyses.",
)
_NO_POINTS = "The measurements are given only in figures, which we do not have."
claims.untestable("tests/velocity", "figure 1", "Measured u⁺ gives n = 0.124", _NO_POINTS)
claims.untestable("tests/St", "figure 4", "The report's own data follow the model", _NO_POINTS)


@cache
def _excess(which: str, Re: float) -> Array:
    """Nu/Nu_d − 1 at X/D = 1, for each of _PR."""
    return getattr(entrance(1, Re=Re, Pr=_PR), which) - 1


def _steepest_rise(which: str) -> float:
    excess = _excess(which, 1e5)
    return (excess[1:] / excess[:-1]).max()


def _separation(which: str) -> Array:
    return _excess(which, 1e4) - _excess(which, 1e5)


claims.add(
    "entrance/high-Re",
    "figure 6",
    "Local excess at Re = 100,000: largest factor by which it changes as Pr triples",
    _less("falls with Pr"),
    partial(_steepest_rise, "local"),
)
claims.add(
    "entrance/low-Re",
    "figure 6",
    "Local excess at Re = 10,000: the lesser of its values at Pr = 1 and 3000, over its least",
    words("falls, then rises", "a dip of more than 1 %", low=1.01),
    lambda: _excess("local", 1e4)[[0, -1]].min() / _excess("local", 1e4).min(),
)
claims.add(
    "entrance/separation",
    "figure 6",
    "Gap between the local curves for those two Re, at Pr = 3000 over that at Pr = 1",
    _more("grows with Pr"),
    lambda: _separation("local")[-1] / _separation("local")[0],
)
claims.add(
    "entrance/average-separation",
    "figure 7",
    "That gap for the average Nu over that for the local Nu, at least",
    _more("greater"),
    lambda: (_separation("average") / _separation("local")).min(),
)
claims.add(
    "entrance/average",
    "figure 7",
    "Average excess at Re = 100,000: largest factor by which it changes as Pr triples",
    _less("falls with Pr"),
    partial(_steepest_rise, "average"),
    differs="The report carries its conclusions over from the local to the average Nusselt "
    "number. But even at Re = 100,000 the average Nu/Nu_d at X/D = 1 turns up again beyond about "
    "Pr = 300, from 1.05 to 1.07. The average remembers the very start of the tube, where heat is "
    "only conducted and the ratio grows with Pr.",
)


@cache
def _heated_over_cooled(quantity: str) -> Array:
    """For each of _PR at the wall, with μ_b/μ₀ = 2 and 0.5."""
    flow = liquid(5e4, Pr=_PR, bulk_to_wall_viscosity=_RATIOS[::-1], reference=1)
    return np.divide(*getattr(flow, quantity))


def _opposite_profiles() -> float:
    both = liquid_profile(np.geomspace(1, 1e3, 30), Pr=10, beta=[[0.002], [-0.003]])
    return min(np.divide(*both.t_plus).min(), np.divide(*both.u_plus[::-1]).min())


claims.add(
    "liquid/profiles",
    "figure 8",
    "Least factor by which heating raises t⁺ and lowers u⁺, against cooling",
    _more("opposite trends"),
    _opposite_profiles,
)
claims.add(
    "liquid/Nu",
    "figure 9",
    "Nu when heated over Nu when cooled, at most",
    _less("opposite to f"),
    lambda: _heated_over_cooled("Nu").max(),
)
claims.add(
    "liquid/f",
    "figure 10",
    "f when heated over f when cooled, at least",
    _more("opposite to Nu"),
    lambda: _heated_over_cooled("fanning").min(),
)
claims.add(
    "liquid/unit-Pr",
    "figure 9",
    "Gap between heated and cooled Nu at Pr = 1, in %",
    _close("very small"),
    lambda: _percent(_heated_over_cooled("Nu")[0], 1),
)
claims.add(
    "liquid/separation",
    "figure 9",
    "That gap: least factor by which it changes as Pr triples",
    _more("grows with Pr"),
    lambda: np.exp(np.diff(np.log(1 - _heated_over_cooled("Nu")))).min(),
)


@cache
def _x(d: float = -4) -> ReferenceFraction:
    """Rows for cooling and heating, and a column for each of _PR at the wall."""
    return reference_fraction(5e4, Pr=_PR, bulk_to_wall_viscosity=_RATIOS, d=d, reference=1)


def _left_by_the_rule() -> float:
    Re = np.array([1e4, 3e5])[:, None, None]
    flow = partial(liquid, Re, Pr=_PR, bulk_to_wall_viscosity=_RATIOS, d=-1)
    heat, friction = (flow(reference=x) for x in (_x().heat, _x().friction))
    constant = fully_developed(Re, Pr=_PR)
    return max(_percent(heat.Nu, constant.Nu), _percent(friction.fanning, constant.fanning))


_little = partial(words, "little effect", "we read this as a tenth of t₀ − t_b", high=0.1)
claims.add(
    "reference/unit-Pr",
    "figure 11",
    "x for Nu at Pr = 1, at least",
    words("near the wall", "nearer to 1 than to 0.5", low=0.75),
    lambda: _x().heat[:, 0].min(),
)
claims.add(
    "reference/colburn",
    "figure 11",
    "x for Nu, for Pr from 10 to 3000: the value farthest from 0.5",
    words("near Colburn's 0.5", "nearer to 0.5 than to 0 or 1", low=0.25, high=0.75),
    lambda: max(_x().heat[:, _PR >= 10].flat, key=lambda x: abs(x - 0.5)),
)
claims.add(
    "reference/friction",
    "figure 11",
    "x for Nu less x for f, at least",
    words("f's is lower", "the sign", low=0),
    lambda: (_x().heat - _x().friction).min(),
    note="At high Pr the x for friction is negative: the temperature lies beyond the bulk's.",
)
claims.add(
    "reference/d-heat",
    "figure 11",
    "Largest change in x for Nu between d = −1 and −4",
    _little(),
    lambda: np.abs(_x(-1).heat - _x().heat).max(),
)
claims.add(
    "reference/d-friction",
    "figure 11",
    "Largest change in x for f between d = −1 and −4",
    _little(),
    lambda: np.abs(_x(-1).friction - _x().friction).max(),
    differs="For friction at high Prandtl number, the reference temperature does depend on the "
    "exponent d of the viscosity law. It matters little, because f varies only as about the "
    "fifth root of the viscosity.",
)
claims.add(
    "reference/rule",
    "summary",
    "Error left in Nu or f by taking those x to d = −1 and Re = 10,000 or 300,000, in %",
    _close("nearly eliminated"),
    _left_by_the_rule,
)


def _gas_profiles_apart() -> float:
    y, beta = np.geomspace(1, 2000, 200)[:, None], [-0.05, 0, 0.025, 0.05]
    ours, theirs = gas_profile(y, beta=beta), tn2629.profile(y, beta=beta)
    return max(_percent(ours.u_plus, theirs.u_plus), _percent(ours.t_plus, theirs.t_plus))


def _gas_nusselt_apart() -> float:
    ratio = [0.5, 1, 2, 3]
    return _percent(*(f(_RE, wall_to_bulk=ratio).Nu for f in (gas, tn2629.fully_developed)))


claims.add(
    "gas/profiles",
    "figure 12",
    "Largest difference from TN 2629 in u⁺ or t⁺, for β from −0.05 to 0.05, in %",
    _close("satisfactory"),
    _gas_profiles_apart,
)
claims.add(
    "gas/Nu",
    "summary",
    "Largest difference from TN 2629 in Nu, for t₀/t_b from 0.5 to 3, in %",
    _close("essentially the same"),
    _gas_nusselt_apart,
)
