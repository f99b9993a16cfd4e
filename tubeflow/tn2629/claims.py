"""The printed numbers and quantitative statements of TN 2629, each with its test."""

from collections.abc import Callable
from functools import cache, partial
from importlib import import_module

import numpy as np
from scipy.constants import convert_temperature
from scipy.integrate import simpson
from scipy.optimize import minimize_scalar

from tubeflow.core.claims import Claims, about, digits, words
from tubeflow.core.inputs import Array
from tubeflow.tn2629 import symbols as s
from tubeflow.tn2629._appendices import (
    VISCOUS_CORE_EDGE,
    profile_with_linear_shear,
    profile_with_viscous_core,
    solve_linear_shear,
    solve_viscous_core,
)
from tubeflow.tn2629._flow import from_wall_units, fully_developed, profile, slopes
from tubeflow.tn2629._gas import EDGE, core, weights
from tubeflow.tn2629._tube import Profile

claims = Claims("tn2629")

_FIVE_PERCENT = "we read such words as 5 %"
_TESTED_BETA = 0.028
# With these radii and the tested β, Re stays between 15,000 and 500,000 at any reference.
_RADII = np.geomspace(490, 3400, 12)[:, None]
_EXPONENT = float(s.CONSTANTS[s.d])


@cache
def _departure(
    reference: float, quantity: str = "Nu", beta: float = _TESTED_BETA, steeper: float = 0
) -> Array:
    """Percent by which flows heated up to `beta` leave the unheated curve.

    Properties are at `reference`. The conductivity in Nu rises from its bulk value with an
    exponent that is `steeper` than the model's.
    """
    heated = from_wall_units(_RADII, beta=np.linspace(0, beta, 5), reference=reference)
    value = getattr(heated, quantity) / (1 + reference * (heated.wall_to_bulk - 1)) ** steeper
    return 100 * (value / getattr(fully_developed(heated.Re), quantity) - 1)


def _spread(
    reference: float, quantity: str = "Nu", beta: float = _TESTED_BETA, steeper: float = 0
) -> float:
    return np.abs(_departure(reference, quantity, beta, steeper)).max()


def _least(cost: Callable[[float], float], low: float, high: float) -> float:
    return minimize_scalar(cost, bounds=(low, high), options={"xatol": 1e-4}).x


def _best_fraction(steeper: float = 0) -> float:
    return round(_least(partial(_spread, steeper=steeper), 0, 1), 3)


claims.add(
    "film/bulk",
    "figure 5",
    "Change in Nu at β = 0.028 with bulk properties, at least, in %",
    words("a decrease", "the sign", high=0),
    lambda: _departure(0)[:, -1].max(),
)
claims.add(
    "film/wall",
    "figure 6",
    "Change in Nu at β = 0.028 with wall properties, at least, in %",
    words("an increase", "the sign", low=0),
    lambda: _departure(1)[:, -1].min(),
)
claims.add(
    "film/Nu",
    "figure 7",
    "Spread left in Nu at t₀.₄, for β up to 0.028, in %",
    words("practically none", _FIVE_PERCENT, high=5),
    partial(_spread, 0.4),
)
claims.add(
    "film/f",
    "figure 8",
    "Spread left in f at t₀.₄, for β up to 0.028, in %",
    words("nearly none", _FIVE_PERCENT, high=5),
    partial(_spread, 0.4, "fanning"),
)
claims.add(
    "film/mean",
    "Nusselt Numbers",
    "Spread left in Nu at the mean temperature, over that at t₀.₄",
    words("as good", "no larger", high=1),
    lambda: _spread(0.5) / _spread(0.4),
)
claims.add(
    "film/best",
    "Summary",
    "The fraction x that leaves the least spread in Nu, for β up to 0.028",
    words("close to the mean", "we read this as within 0.1 of a half", low=0.4, high=0.6),
    _best_fraction,
    note="Over the range of the tests, the plain mean of wall and bulk temperature serves the "
    "model better than t₀.₄. The best fraction falls as the heating grows.",
)
claims.add(
    "film/strong",
    "figure 7",
    "Spread left in Nu at t₀.₄, for β up to 0.05, in %",
    words("practically none", _FIVE_PERCENT, high=5),
    partial(_spread, 0.4, beta=0.05),
    note="This is beyond the tests. Here t₀.₄ leaves less spread than the mean does.",
)
claims.add(
    "film/conductivity",
    "Nusselt Numbers",
    "Rise in the best x if the data are reduced with k ∝ t^0.85",
    words("towards the wall", "the direction", low=0),
    lambda: _best_fraction(0.85 - _EXPONENT) - _best_fraction(),
    note="The report puts it close to the wall; we find it about half way there from the mean. "
    "That depends on where the two laws for k agree, which the report does not say. We take the "
    "bulk temperature.",
)


def _exponent_of_air() -> float:
    atmosphere = import_module("fluids.atmosphere").ATMOSPHERE_1976
    kelvin = convert_temperature(np.linspace(0, 2000, 41), "F", "K")
    return np.polyfit(np.log(kelvin), np.log([atmosphere.viscosity(t) for t in kelvin]), 1)[0]


claims.add(
    "air/exponent",
    "Results",
    "Exponent d of the viscosity of air, from 0 to 2000 °F",
    about("0.68", "5 %, since a mean depends on the data and their weights", relative=0.05),
    _exponent_of_air,
    note="Fitted to Sutherland's law with the constants of the 1976 standard atmosphere, from the "
    "package fluids. That law is only a rough one at the hot end.",
)


def _change_of_shape() -> float:
    u = profile(np.linspace(200, 2000, 50)[:, None], beta=[0, 0.028]).u_plus
    return 100 * np.ptp(u / u[-1], axis=1).max()


def _slope_jump(beta: float) -> float:
    edge = profile(EDGE, beta=beta)
    u, t = edge.u_plus, edge.t_plus
    return slopes(EDGE, u, t, beta, 0.73)[0] * core(u, u, t, beta)[1]


claims.add(
    "profile/shape",
    "figure 10",
    "Largest change in u/u_axis from β = 0 to 0.028, beyond y/r₀ = 0.1, in % of u_axis",
    words("very small", _FIVE_PERCENT, high=5),
    _change_of_shape,
)
claims.add(
    "profile/kink",
    "figures 3 and 4",
    "Slope of the wall layer over that of the core at y⁺ = 26, for β = 0",
    words("no great difference", "we read this as a factor below 1.5", low=1 / 1.5, high=1.5),
    partial(_slope_jump, 0),
    differs="The slope nearly halves at the junction, so the eddy diffusivity jumps there. The "
    "kink does soften with heating, as the report says.",
)
claims.add(
    "profile/kink-heated",
    "figures 3 and 4",
    "Jump in slope at y⁺ = 26 for β = 0.05, over the jump for β = 0",
    words("smaller", "the direction", high=1),
    lambda: _slope_jump(0.05) / _slope_jump(0),
)


def _effect(refined: Callable[..., Profile], *beta: float) -> float:
    """The largest change in u⁺ that an appendix makes in a tube of r₀⁺ = 1000, in percent."""
    y = np.union1d(np.geomspace(10, 1000, 100), [26, 30])[:, None]
    return 100 * np.abs(refined(y, beta=beta).u_plus / profile(y, beta=beta, Pr=1).u_plus - 1).max()


def _starting_slope() -> float:
    u = profile(VISCOUS_CORE_EDGE, beta=0.05, Pr=1).u_plus
    return slopes(VISCOUS_CORE_EDGE, u, u, 0.05, 1.0)[0]


def _best_edge(solve: Callable[..., tuple[Array, Array]], *beta: float) -> float:
    """The y₁⁺ that keeps an appendix nearest to the main analysis, in the mean over y⁺."""
    y, betas = (a.ravel() for a in np.meshgrid(np.linspace(EDGE, 1000, 100), beta))
    main = profile(y, beta=betas, Pr=1).u_plus
    return round(_least(lambda edge: np.abs(solve(y, betas, edge=edge)[0] - main).mean(), 8, 50), 1)


def _effect_on_Nu_and_f() -> float:
    """Appendix C's largest change in Nu or f at one Re and β, from r₀⁺ = 1000, in percent."""
    y, beta = np.union1d(0, np.geomspace(0.1, 1000, 300))[:, None], np.array([0, 0.025, 0.05])
    u = profile_with_viscous_core(y, beta=beta).u_plus
    u_b, above, below = simpson(weights(y, u, u, beta, 1000), x=y[:, 0], axis=1)
    # Equations 21 to 23. Re₀ moves so little that one step finds the main analysis's radius.
    main = from_wall_units(1000, beta=beta, Pr=1, reference=1)
    main = from_wall_units(2e6 * u_b / main.Re, beta=beta, Pr=1, reference=1)
    ratios = np.array([2000 * below / above / main.Nu, 2 / u_b**2 / main.fanning])
    return 100 * np.abs(ratios - 1).max()


_BY_EYE = "10 %, for a whole number chosen from curves"
_linear_shear = partial(profile_with_linear_shear, r0_plus=1000)
claims.add(
    "appendix-B/size",
    "figure 12",
    "Largest effect of a linear shear stress on u⁺, for β from −0.05 to 0.05, in %",
    words("small", _FIVE_PERCENT, high=5),
    partial(_effect, _linear_shear, -0.05, 0, 0.05),
)
claims.add(
    "appendix-B/cooling",
    "figure 12",
    "Effect of a linear shear stress at β = −0.05, over its effect at β = 0.05",
    words("greater", "the direction", low=1),
    lambda: _effect(_linear_shear, -0.05) / _effect(_linear_shear, 0.05),
)
claims.add(
    "appendix-B/edge",
    "figure 12",
    "The y₁⁺ that keeps appendix B nearest to the main analysis",
    about("30", _BY_EYE, relative=0.1),
    lambda: _best_edge(partial(solve_linear_shear, r0=np.full(300, 1000.0)), -0.05, 0, 0.05),
    note="The report does not say how it took the mean deviation. A mean over y⁺ gives this value, "
    "and one over ln y⁺ gives about 27, so we infer the first. The starting slope is our choice.",
)
claims.add(
    "appendix-C/edge",
    "figure 13",
    "The y₁⁺ that keeps appendix C nearest to the unheated profile",
    about("16", _BY_EYE, relative=0.1),
    partial(_best_edge, solve_viscous_core, 0),
    note="The report fitted measurements. The main analysis, which was fitted to the same ones, "
    "stands in for them.",
)
claims.add(
    "appendix-C/coefficients",
    "figure 14",
    "Largest effect of viscosity in the core on Nu or f, for β from 0 to 0.05, in %",
    words("none to speak of", _FIVE_PERCENT, high=5),
    _effect_on_Nu_and_f,
)
claims.add(
    "appendix-C/heating",
    "figure 14",
    "Largest effect of viscosity in the core on u⁺, for β from 0 to 0.05, in %",
    words("small", _FIVE_PERCENT, high=5),
    partial(_effect, profile_with_viscous_core, 0, 0.025, 0.05),
)
claims.add(
    "appendix-C/cooling",
    "figure 14",
    "Largest effect of viscosity in the core on u⁺, for β = −0.05, in %",
    words("small", _FIVE_PERCENT, high=5),
    partial(_effect, profile_with_viscous_core, -0.05),
    differs="Just over our line, and only near y⁺ = 26, where the main analysis has its kink. We "
    "do not know whether the report's figure goes to so strong a cooling.",
)
claims.add(
    "appendix-C/v1",
    "figure 13",
    "Slope v₁ of the wall layer at y⁺ = 16, for β = 0.05",
    digits("0.233"),
    _starting_slope,
    differs="The printed value is 0.7 % high, which is within what iteration on a desk calculator "
    "would leave.",
)

_NO_POINTS = "The measurements are given only in figures, which we do not have."
claims.untestable(
    "tests/Nu", "figure 7", "Measured Nu follows the model above Re 15,000", _NO_POINTS
)
claims.untestable("tests/f", "figure 8", "Measured f follows the model at high Re", _NO_POINTS)
claims.untestable(
    "tests/corrections",
    "Methods",
    "The drop through the tube's wall, and the profile's effect on equation 30, are negligible",
    "The report does not list the readings of its runs.",
)
claims.untestable(
    "tests/profiles", "figures 9 and 11", "Measured profiles follow the model", _NO_POINTS
)
