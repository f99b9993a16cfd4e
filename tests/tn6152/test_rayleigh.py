import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from tests.tn6152 import plain
from tubeflow import DomainError
from tubeflow.tn6152 import rayleigh_mach, rayleigh_pressure_drop, rayleigh_temperature_ratio

GAMMAS = pytest.mark.parametrize("gamma", [1.1, 1.3, 1.4, 5 / 3])
seeded = settings(derandomize=True, database=None, deadline=None)


@GAMMAS
@pytest.mark.parametrize("mach", [1e-100, 0.004, 0.3, 0.999, 1, 1.001, 3, 50])
def test_round_trip(mach, gamma):
    ratio = rayleigh_temperature_ratio(mach, gamma=gamma)
    assert ratio == approx(plain.rayleigh_temperature_ratio(mach, gamma), rel=1e-14, abs=0)
    branch = "subsonic" if mach < 1 else "supersonic"
    assert rayleigh_mach(ratio, gamma=gamma, branch=branch) == approx(mach, rel=1e-11, abs=0)


@seeded
@given(st.floats(1.0001, 3), st.floats(-1e-7, 1e-7))
def test_the_maximum_is_exactly_one(gamma, offset):
    assert rayleigh_temperature_ratio(1, gamma=gamma) == 1
    assert rayleigh_temperature_ratio(1 + offset, gamma=gamma) <= 1
    assert rayleigh_mach(1, gamma=gamma) == rayleigh_mach(1, gamma=gamma, branch="supersonic") == 1


@GAMMAS
def test_where_the_textbook_quadratic_degenerates(gamma):
    ratio = 1 - 1 / gamma**2
    assert rayleigh_mach(ratio, gamma=gamma) ** 2 == approx((gamma - 1) / (2 * gamma), rel=1e-14)
    with pytest.raises(DomainError, match="supersonic branch"):
        rayleigh_mach(ratio, gamma=gamma, branch="supersonic")


@seeded
@given(st.floats(0.65, 0.999), st.sampled_from(["subsonic", "supersonic"]))
def test_inverse_agrees_with_a_root_finder(ratio, branch):
    assert rayleigh_mach(ratio, branch=branch) == approx(plain.rayleigh_mach(ratio, branch=branch))


def test_large_arrays_take_the_same_values_and_the_same_care():
    mach = np.linspace(0, 1, 50_000).reshape(250, 200).T
    kept = mach.copy()
    ratio = rayleigh_temperature_ratio(mach)
    assert np.array_equal(ratio[7], rayleigh_temperature_ratio(mach[7]))
    assert np.allclose(rayleigh_mach(ratio), mach, rtol=1e-9, atol=0)
    assert np.array_equal(mach, kept)
    for bad in (np.nan, -1, np.inf):
        mach[100, 100] = bad
        with pytest.raises(DomainError, match="mach"):
            rayleigh_temperature_ratio(mach)


def test_pressure_drop_is_linear_at_low_mach_number():
    Z = np.array([0, 0.01, 0.05])
    assert rayleigh_pressure_drop(Z, q_plus=-1.35, mach_in=1e-5) == approx(-16.2 * Z, rel=1e-8)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: rayleigh_mach(1.01), "ratio = 1.01 must be at most 1"),
        (lambda: rayleigh_mach(0.5, branch="sonic"), "branch"),
        (lambda: rayleigh_temperature_ratio(0.5, gamma=1), "gamma"),
        (lambda: rayleigh_temperature_ratio([1, 2], gamma=[1.3, 1.4, 1.5]), "broadcast"),
        (lambda: rayleigh_pressure_drop(0.1, q_plus=-1.35, mach_in=0.004), "zero at Z = 0.0617"),
        (lambda: rayleigh_pressure_drop(1, q_plus=1, mach_in=0.3), "chokes at Z = 0.14"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(DomainError, match=message):
        call()
