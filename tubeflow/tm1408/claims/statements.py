"""The numbers and quantitative statements in the text."""

import warnings
from collections.abc import Callable
from functools import cache, partial

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq

from tubeflow.core.claims import about, digits, words
from tubeflow.core.errors import RangeWarning
from tubeflow.core.inputs import Array
from tubeflow.core.numeric import Formula
from tubeflow.tm1408 import symbols as s
from tubeflow.tm1408._direct import direct_formula
from tubeflow.tm1408._eddy import eddy_viscosity
from tubeflow.tm1408._laminar import laminar, laminar_profile
from tubeflow.tm1408._section import Section
from tubeflow.tm1408._turbulent import channel, pipe, profile
from tubeflow.tm1408._wall import b_factor, conducting_layer, wall_profile
from tubeflow.tm1408.equations import equations

from .register import claims
from .tables import axis_velocity, graphical, slide_rule

_close = partial(words, reason="we read such words as 5 %", high=5)
_ROUND = "5 % for a round number"


def _percent(ours: ArrayLike, theirs: ArrayLike) -> float:
    return 100 * np.abs(np.divide(ours, theirs) - 1).max()


def _formula(label: str, *arguments: object) -> Formula:
    return Formula(arguments, lambda: equations[label].expr.rhs.subs(s.CONSTANTS))


# The wall laws
for _law, _printed in (("37", "10.8"), ("39a", "10.7")):
    claims.add(
        f"laws/eta1-{_law}",
        f"equation {_law}",
        f"η₁, where A_τ/μ = 1 by equation {_law}",
        digits(_printed),
        partial(lambda law: conducting_layer(1, wall_law=law).eta_2, _law),
    )
claims.add(
    "laws/39b",
    "equation 39b",
    "Coefficient of η⁵ in equation 39a",
    digits("3e-5"),
    lambda: eddy_viscosity(1e-3, wall_law="39a") / 1e-3**5,
)
_ETA = np.geomspace(0.1, 1000, 200)
claims.add(
    "laws/velocity",
    "figure 2",
    "Largest change in u⁺ from equation 37 to 39, in %",
    _close("hardly any"),
    lambda: _percent(wall_profile(_ETA, wall_law="39").u_plus, wall_profile(_ETA).u_plus),
)
claims.add(
    "laws/logarithmic",
    "section 3b",
    "Departure of equation 37's u⁺ from the logarithmic law at η = 1000, in %",
    _close("none"),
    lambda: _percent(wall_profile(1000).u_plus, _formula("44", s.eta)(1000)),
)

# The method
_PR = np.array([0, 0.01, 0.1, 1, 10, 100, 1000])
_Y = np.linspace(0, 1, 101)


def _uniform_flux() -> float:
    """Where every streamline warms alike, ϑ drops out of equation 14."""
    flow = Section.of(np.array([30.0]), None, "pipe")
    return flow.carrying(flow.flux(np.ones(1)), np.ones(1)).Nu[0]


claims.add("method/Re", "Table 2", "Re at η_r = 800", digits("3e4"), lambda: pipe(800, Pr=1).Re)
claims.add(
    "method/second",
    "section 3c",
    "Largest error in Nu of the second approximation, at η_r = 800, in %",
    _close("not much"),
    lambda: _percent(pipe(800, Pr=_PR, approximation=2).Nu, pipe(800, Pr=_PR).Nu),
)
claims.add(
    "method/laminar",
    "figure 4",
    "Largest error in laminar ϑ of the second approximation, in % of Θ",
    _close("not appreciable"),
    lambda: 100 * np.ptp(laminar_profile(_Y, approximation=2).theta - laminar_profile(_Y).theta),
)
claims.add("method/Graetz", "section 3c", "Exact laminar Nu", digits("3.66"), lambda: laminar().Nu)
claims.add(
    "method/Lyon",
    "remark on Lyon",
    "Laminar Nu with a uniform heat flux",
    digits("4.36"),
    _uniform_flux,
    note="Lyon's values are the higher because his wall has a uniform heat flux, and Reichardt's a "
    "uniform temperature. Both are right.",
)
claims.add(
    "method/flux",
    "footnote 13",
    "Largest q/q₀ in a pipe, for Pr = 0",
    words("above 1", "the direction", low=1.001),
    lambda: profile(_Y, Pr=0, eta_r=800, approximation=2).heat_flux.max(),
)

# The term ε
claims.add(
    "epsilon/small",
    "figure 8",
    "Largest ε for Pr from 1 to 1000, in its second form, at η_r = 800",
    words("small", "we read this as a tenth of the 1 that it joins", high=0.1),
    lambda: pipe(800, Pr=_PR[3:], approximation=2).epsilon_short.max(),
)
claims.add(
    "epsilon/channel",
    "footnote 6",
    "Largest ratio of ε in a channel to ε in a pipe",
    words("smaller", "the direction", high=1),
    lambda: np.max(channel(800, Pr=_PR).epsilon_short / pipe(800, Pr=_PR).epsilon_short),
)
claims.add(
    "epsilon/forms",
    "footnote 5",
    "Difference between the two forms of ε at Pr = 100, in % of the first",
    _close("practically none"),
    lambda: _percent(pipe(800, Pr=100).epsilon_short, pipe(800, Pr=100).epsilon),
    differs="Footnote 5 drops the viscous layer from equation 25 because k is small there. But "
    "there the first form multiplies k by nearly Pr. At high Pr the slip does no harm, for ε is "
    "then a small part of equation 31's denominator.",
)


# Equation 31
def _error_of_31(Pr_Re: float, short: bool = False) -> float:
    Pr = np.array([0.1, 0.01])
    flow = pipe(Re=Pr_Re / Pr, Pr=Pr)
    with warnings.catch_warnings(action="ignore", category=RangeWarning):
        direct = direct_formula(Re=flow.Re, Pr=Pr, epsilon=flow.epsilon_short if short else None)
    return _percent(direct.Nu, flow.Nu)


claims.add(
    "limit/Pr-eta",
    "equation 50",
    "Least Pr η_r at Pr·Re = 2500, for Pr = 0.1 and 0.01",
    words("over 50", "equation 49", low=50),
    lambda: np.min([0.1, 0.01] * pipe(Re=[2.5e4, 2.5e5], Pr=0).eta_r),
)
claims.add(
    "limit/first-form",
    "equation 50",
    "Error of equation 31 at Pr·Re = 2500, with the first form of ε, in %",
    _close("acceptable"),
    partial(_error_of_31, 2500),
)
claims.add(
    "limit/second-form",
    "equation 50",
    "Error of equation 31 at Pr·Re = 2500, with the second form of ε, in %",
    _close("acceptable"),
    partial(_error_of_31, 2500, short=True),
    differs="The report works with ε = ∫k dφ, which is too large at small Pr. At its limit of "
    "Pr·Re = 2500, equation 31 is then 7 to 9 % low. With the first form of equation 25 it is "
    "right to 1 %.",
)
claims.add(
    "limit/direction",
    "after equation 33",
    "Error of equation 31 at Pr·Re = 10,000, over that at 1000, with the second form of ε",
    words("larger", "Pr η_r is said to have an upper limit", low=1),
    lambda: _error_of_31(1e4, short=True) / _error_of_31(1e3, short=True),
    differs="The text after equation 33 says that Pr η_r must not exceed a limit. It must not fall "
    "below one, as equation 49 says. The slip may be the translation's.",
)


@cache
def _footnote_15(Pr: float) -> dict[str, float]:
    layer = conducting_layer(Pr)
    eta_r = layer.eta_2 / float(equations["thin-layer"].expr.rhs)
    U_plus = axis_velocity(eta_r)
    Re = 2 * eta_r * pipe(eta_r, Pr=Pr).phi_m * U_plus
    return {"η_r": eta_r, "U/u*": U_plus, "Re": Re, "φ₂": layer.u_2_plus / U_plus}


for _Pr, _numbers in ((0.01, "5220 27.8 2.5e5 0.70"), (0.001, "50200 33.5 3e6 0.75")):
    _names = {"eta-r": "η_r", "U": "U/u*", "Re": "Re", "phi2": "φ₂"}
    for (_key, _name), _number in zip(_names.items(), _numbers.split(), strict=True):
        claims.add(
            f"footnote-15/{_key}/{_Pr}",
            "footnote 15",
            f"{_name} at Pr = {_Pr}",
            (digits if _key == "Re" else graphical)(_number),
            partial(lambda Pr, name: _footnote_15(Pr)[name], _Pr, _name),
        )

# The factor b
_SMALL, _LARGE = np.geomspace(0.001, 0.1, 30), np.geomspace(1, 200, 60)


def _misfit(label: str, Pr: Array, wall_law: str) -> float:
    return _percent(_formula(label, s.Pr)(Pr), b_factor(Pr, wall_law=wall_law))


claims.add(
    "fits/47",
    "equation 47",
    "Largest error of equation 47, for Pr from 0.001 to 0.1, in %",
    _close("approximate"),
    partial(_misfit, "47", _SMALL, "37"),
)
claims.add(
    "fits/54",
    "equation 54",
    "Largest error of equation 54, for Pr from 1 to 200, in %",
    _close("approximate"),
    partial(_misfit, "54", _LARGE, "37"),
    differs="Equation 54 gives b = 10 at Pr = 1, where the report's own Table 4 has 9.10. It is "
    "within 5 % only from Pr = 2.",
)
claims.add(
    "fits/55",
    "equation 55",
    "Largest error of equation 55, for Pr from 1 to 200, in %",
    _close("approximate"),
    partial(_misfit, "55", _LARGE, "39"),
)
claims.add(
    "layer/same-b",
    "section 5",
    "Largest difference between b_k and b for Pr up to 0.1, in %",
    _close("practically none"),
    lambda: _percent(b_factor(_SMALL, wall_law="39"), b_factor(_SMALL)),
)
claims.add(
    "layer/thickness",
    "summary, item 6",
    "Difference between b and η₂ at Pr = 1000, in % of η₂",
    _close("approximately none"),
    lambda: _percent(b_factor(1000), conducting_layer(1000).eta_2),
    differs="The two do not meet. For a wall law that starts as ηⁿ, b/η₂ tends to π/(n sin(π/n)): "
    "1.21 for equation 37, and 1.07 for equation 39.",
)
claims.add(
    "layer/order",
    "Table 4",
    "u₂⁺ by equation 39 less u₂⁺ by equation 37, for Pr = 1",
    slide_rule("-0.03"),
    lambda: conducting_layer(1, wall_law="39").u_2_plus - conducting_layer(1).u_2_plus,
    differs="Table 4 has 8.81 and 8.84. Each is within 2 % of ours, but their order is impossible: "
    "equation 39 lowers the eddy viscosity, so it raises the velocity.",
)


# Ten Bosch's measurements, with the mean of his two factors
def _measured_b(Pr: float, phi_m: float) -> float:
    return _formula("53", s.B, s.phi_m, s.Pr)(1.26, phi_m, Pr)


def _between_the_laws(Pr: float) -> float:
    b, b_k = b_factor(Pr), b_factor(Pr, wall_law="39")
    return (_measured_b(Pr, pipe(Re=3e4, Pr=0).phi_m) - b) / (b_k - b)


_RE = np.geomspace(1e4, 1e6, 20)
claims.add(
    "measured/51",
    "equation 51",
    "Largest difference between equation 51 and the model's u*/U, in %",
    _close("a fit"),
    lambda: _percent(_formula("51", s.Re)(_RE), 1 / pipe(Re=_RE, Pr=0).U_plus),
)
claims.add(
    "measured/shortfall",
    "section 5",
    "b over ten Bosch's at Pr = 100, before the correction",
    digits("0.6"),
    lambda: b_factor(100) / _measured_b(100, 1),
)
claims.add(
    "measured/factor",
    "Grigull's letter",
    "The factor 1/φ_m that was overlooked, at Re = 3e4",
    digits("1.2"),
    lambda: 1 / pipe(Re=3e4, Pr=0).phi_m,
)
for _Pr, _why in (
    (10, ""),
    (
        100,
        "Grigull expects ten Bosch's corrected b to lie between the two wall laws. It does at "
        "Pr = 10, but by Pr = 100 it has reached the fifth-power law's. So the correction leaves "
        "Reichardt's case for that law standing.",
    ),
):
    claims.add(
        f"measured/between-{_Pr}",
        "Grigull's letter",
        f"Ten Bosch's corrected b at Pr = {_Pr} and Re = 3e4, as a share of the way from b to b_k",
        words("between", "the two ends", low=0, high=1),
        partial(_between_the_laws, _Pr),
        differs=_why,
    )


# The ratio of the exchanges. The report gives no Re for the tests, so we take that of Table 2.
def _ratio_for(slope: float, approximation: int) -> float:
    """The A_q/A_τ at which (dϑ/dφ)₀ has a measured value in air."""

    def excess(ratio: float) -> float:
        flow = pipe(800, Pr=0.72, exchange_ratio=ratio, approximation=approximation)
        return flow.Nu * flow.theta_u / 2 * flow.U_plus / flow.eta_r - slope

    return brentq(excess, 1, 2, xtol=1e-8)


def _mean_ratio_in_air() -> float:
    """Equations 28a and 31, with A_q = A_τ below the line, for the slope measured in the pipe."""
    flow = direct_formula(800, Pr=0.72)
    return 0.97 / (flow.Nu * flow.theta_u / 2 * pipe(800, Pr=0).U_plus / flow.eta_r)


def _mean_ratio(Pr: Array) -> Array:
    """Equation 23a, for a ratio that rises linearly from 1 at the wall to 2 on the axis."""
    flows = Section.of(np.full_like(Pr, 800.0), "37", "pipe")
    ratio = 1 + flows.mesh.nodes
    return flows.mesh.total(ratio * flows.heat(Pr * ratio, None)[0].slope)


_TESTS: dict[str, tuple[str, str, Callable[[], float]]] = {
    "plate": ("A_q/A_τ from Elias's (dϑ/dφ)₀ = 1, with k = 0", "1.40", partial(_ratio_for, 1, 1)),
    "pipe": ("A_q/A_τ from Lorenz and Friedrichs's 0.97", "1.5", partial(_ratio_for, 0.97, 2)),
    "mean": ("(A_q/A_τ)_m from the same, with A_q = A_τ at the wall", "1.3", _mean_ratio_in_air),
}
for _key, (_statement, _number, _compute) in _TESTS.items():
    claims.add(
        f"exchange/{_key}",
        "section 3a",
        _statement,
        about(_number, _ROUND, relative=0.05),
        _compute,
    )
claims.add(
    "exchange/high-Pr",
    "section 3a",
    "(A_q/A_τ)_m at Pr = 1000, if the ratio rises linearly from 1 to 2",
    about("1", _ROUND, relative=0.05),
    lambda: _mean_ratio(np.array([1000.0]))[0],
)
claims.add(
    "exchange/trend",
    "section 3a",
    "Largest change in that mean from one Pr of Table 2 to the next",
    words("a fall", "the sign", high=0),
    lambda: np.diff(_mean_ratio(_PR)).max(),
)

claims.untestable(
    "tests/velocity",
    "figure 2",
    "Measured velocities follow equation 37",
    "The measurements are given only in a figure, which we do not have.",
)
claims.untestable(
    "tests/scatter",
    "section 5",
    "Equations 53 and 55 differ by less than the experimental error",
    "The report gives neither the measurements nor their error.",
)
claims.untestable(
    "tests/plate",
    "footnote 6",
    "ε is negligible on a flat plate",
    "The report gives no stress or heat flux for the plate.",
)
