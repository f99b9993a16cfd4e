"""The printed numbers and quantitative statements of TN 2629, each with its test."""

from collections.abc import Callable
from functools import cache, partial

import numpy as np
from scipy.optimize import minimize_scalar

from tubeflow.core.claims import Claims, digits, words
from tubeflow.core.inputs import Array
from tubeflow.tn2629._appendices import (
    VISCOUS_CORE_EDGE,
    profile_with_linear_shear,
    profile_with_viscous_core,
)
from tubeflow.tn2629._flow import from_wall_units, fully_developed, profile, slopes
from tubeflow.tn2629._gas import EDGE, core
from tubeflow.tn2629._tube import Profile

claims = Claims("tn2629")

_FIVE_PERCENT = "we read such words as 5 %"
_TESTED_BETA = np.linspace(0, 0.028, 5)
_RADII = np.geomspace(490, 3400, 12)[:, None]  # Re stays between 15,000 and 500,000


@cache
def _departure(reference: float, quantity: str = "Nu") -> Array:
    """Percent by which heated flows leave the unheated curve, with properties at `reference`."""
    heated = from_wall_units(_RADII, beta=_TESTED_BETA, reference=reference)
    return 100 * (getattr(heated, quantity) / getattr(fully_developed(heated.Re), quantity) - 1)


def _spread(reference: float, quantity: str = "Nu") -> float:
    return np.abs(_departure(reference, quantity)).max()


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
    "figure 7",
    "The fraction x that leaves the least spread in Nu",
    digits("0.4"),
    lambda: round(minimize_scalar(_spread, bounds=(0, 1), options={"xatol": 1e-4}).x, 3),
    differs="The report's own model is collapsed best by the plain mean of wall and bulk "
    "temperature, which leaves a small part of the spread that t₀.₄ leaves. The report allows "
    "that the mean would serve as well, and its summary recommends a temperature near the mean.",
    major=True,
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
    "tests/profiles", "figures 9 and 11", "Measured profiles follow the model", _NO_POINTS
)
