"""The comparisons with measurement, which cannot be repeated without the points."""

from .register import claims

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
