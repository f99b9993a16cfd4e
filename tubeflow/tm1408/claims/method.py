"""The successive approximations, and the term ε that they give."""

import numpy as np

from tubeflow.core.claims import digits, words
from tubeflow.tm1408._laminar import laminar, laminar_profile
from tubeflow.tm1408._section import Section
from tubeflow.tm1408._turbulent import channel, pipe, profile

from .comparing import PR_OF_TABLE_2, close, percent
from .register import claims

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
    close("not much"),
    lambda: percent(
        pipe(800, Pr=PR_OF_TABLE_2, approximation=2).Nu, pipe(800, Pr=PR_OF_TABLE_2).Nu
    ),
)
claims.add(
    "method/laminar",
    "figure 4",
    "Largest error in laminar ϑ of the second approximation, in % of Θ",
    close("not appreciable"),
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
    lambda: pipe(800, Pr=PR_OF_TABLE_2[3:], approximation=2).epsilon_short.max(),
)
claims.add(
    "epsilon/channel",
    "footnote 6",
    "Largest ratio of ε in a channel to ε in a pipe",
    words("smaller", "the direction", high=1),
    lambda: np.max(
        channel(800, Pr=PR_OF_TABLE_2).epsilon_short / pipe(800, Pr=PR_OF_TABLE_2).epsilon_short
    ),
)
claims.add(
    "epsilon/forms",
    "footnote 5",
    "Difference between the two forms of ε at Pr = 100, in % of the first",
    close("practically none"),
    lambda: percent(pipe(800, Pr=100).epsilon_short, pipe(800, Pr=100).epsilon),
    differs="Footnote 5 drops the viscous layer from equation 25 because k is small there. But "
    "there the first form multiplies k by nearly Pr. At high Pr the slip does no harm, for ε is "
    "then a small part of equation 31's denominator.",
)
