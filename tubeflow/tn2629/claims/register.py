"""The register that the modules of this package fill, and how they read the report."""

from collections.abc import Callable

from scipy.optimize import minimize_scalar

from tubeflow.core.claims import Claims

claims = Claims("tn2629")

TESTED_BETA = 0.028


def least(cost: Callable[[float], float], low: float, high: float) -> float:
    return minimize_scalar(cost, bounds=(low, high), options={"xatol": 1e-4}).x
