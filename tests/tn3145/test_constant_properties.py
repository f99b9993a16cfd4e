import tracemalloc

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

from tests.tn3145 import plain
from tubeflow import DomainError, RangeWarning, tn3145

beyond_the_report = pytest.mark.filterwarnings("ignore::tubeflow.RangeWarning")


def test_values_of_an_independent_implementation():
    flow = tn3145.fully_developed([[1e4], [1e5]], Pr=[0.73, 10, 200, 3000])
    assert flow.Nu[0] == approx([34.0810, 103.456, 260.553, 529.890], rel=1e-5)
    assert flow.Nu[1] == approx([179.659, 693.837, 1879.62, 3860.41], rel=1e-5)
    assert flow.fanning[:, 0] == approx([0.00837632, 0.00446070], rel=1e-5)
    assert tn3145.profile(26, Pr=1).u_plus == approx(12.8493, rel=1e-5)


@beyond_the_report
@pytest.mark.parametrize("Pr", [1e-6, 0.5, 7, 3000, 1e6, 1e8])
@pytest.mark.parametrize("Re", [100, 400, 4e3, 1e7])
def test_fully_developed_matches_scipy(Re, Pr):
    ours = tn3145.fully_developed(Re, Pr=Pr)
    assert (ours.Nu, ours.fanning) == approx(plain.fully_developed(Re, Pr), rel=1e-8)


@beyond_the_report
@pytest.mark.parametrize("Pr", [0.5, 300, 1e6])
def test_profile_and_eddy_diffusivity_match_scipy(Pr):
    y = np.array([0.01, 0.7, 11, 26, 27, 3000])
    u, t = np.transpose([plain.profiles(Pr, rtol=1e-13)(place) for place in y])
    ours = tn3145.profile(y, Pr=Pr)
    assert ours.u_plus == approx(u, rel=1e-8)
    assert ours.t_plus == approx(t, rel=1e-8)
    eddy = [*map(plain.eddy, y[:4], u[:4]), *(plain.KAPPA * y[4:])]
    assert tn3145.eddy_diffusivity(y) == approx(eddy, rel=1e-8, abs=0)


def test_the_wall_and_the_junction():
    assert tn3145.profile(0, Pr=10).t_plus == tn3145.eddy_diffusivity(0) == 0
    assert tn3145.eddy_diffusivity(1e-9) == approx((plain.N * 1e-9) ** 4, rel=1e-9, abs=0)
    around = tn3145.profile([np.nextafter(26, 0), 26, np.nextafter(26, 27)], Pr=10)
    assert np.ptp(around.t_plus) < 1e-12


def test_mass_transfer_is_heat_transfer_by_another_name():
    mass = tn3145.mass_transfer(3e4, Sc=900)
    assert (mass.Sh, mass.fanning) == approx(plain.fully_developed(3e4, 900), rel=1e-8)
    assert mass.St == approx(mass.Sh / (3e4 * 900))


def test_trends():
    flow = tn3145.fully_developed(np.geomspace(4e3, 1e6, 50)[:, None], Pr=np.geomspace(0.5, 3e3))
    assert (np.diff(flow.Nu, axis=0) > 0).all()
    assert (np.diff(flow.Nu, axis=1) > 0).all()
    assert (np.diff(flow.St, axis=1) < 0).all()
    assert (np.diff(flow.fanning, axis=0) < 0).all()


@beyond_the_report
@pytest.mark.parametrize("Re", [2e3, 1e5])
def test_the_full_solution_has_the_derived_correction(Re):
    Pr = np.array([1e8 / 16, 1e8])
    flow = tn3145.fully_developed(Re, Pr=Pr)
    simple = 2 * plain.N * np.sqrt(flow.fanning) / (np.pi * Pr**0.75)
    coarse, fine = (simple / flow.St - 1) * np.sqrt(Pr)
    # What is left falls as Pr^(−1/4), and so halves from one to the other.
    assert 2 * fine - coarse == approx(3 / 8 - 2 / (plain.N**2 * Re), rel=2e-3)


def test_entrance_values_of_an_independent_implementation():
    near = tn3145.entrance(1, Re=1e5, Pr=[1, 3000])
    assert near.local == approx([1.24126, 1.00152], rel=1e-5)
    assert near.average == approx([1.42380, 1.06761], rel=1e-5)


@beyond_the_report
@pytest.mark.parametrize("thickness", [1e-3, 0.05, 0.3, 0.999])
@pytest.mark.parametrize(("Re", "Pr"), [(200, 5), (1e4, 0.5), (1e4, 3000), (7e5, 1e-5), (1e6, 30)])
def test_entrance_matches_scipy(Re, Pr, thickness):
    length, local = plain.entrance(thickness, Re, Pr)
    ours = tn3145.entrance(length, Re=Re, Pr=Pr)
    assert (ours.local, ours.thickness) == approx((local, thickness), rel=1e-7)


@pytest.mark.parametrize("length", [0.5, 40])
def test_average_is_the_harmonic_mean_of_the_local(length):
    def integrand(root):  # X/D = root³, in which Nu_d/Nu is smooth at the start
        return 3 * root**2 / tn3145.entrance(root**3, Re=2e4, Pr=2).local

    total = quad(integrand, 0, np.cbrt(length), epsrel=1e-6)[0]
    assert tn3145.entrance(length, Re=2e4, Pr=2).average == approx(length / total, rel=1e-6)


def test_the_two_ends_of_the_entrance():
    start = tn3145.entrance([1e-15, 8e-15], Re=1e4, Pr=10)
    assert start.local[0] / start.local[1] == approx(2, rel=1e-4)
    assert start.average == approx(4 / 3 * start.local, rel=1e-4)
    end = tn3145.entrance(1e12, Re=1e4, Pr=10)
    assert (end.local, end.thickness) == (1, 1)
    assert end.average == approx(1, abs=1e-9)
    along = tn3145.entrance(np.geomspace(1e-3, 10), Re=1e4, Pr=10)
    assert (np.diff(along.local) < 0).all()
    assert (np.diff(along.average) < 0).all()


def test_a_million_points_take_little_memory():
    tracemalloc.start()
    tn3145.fully_developed(np.geomspace(1e4, 1e6, 1000)[:, None], Pr=np.geomspace(1, 3e3, 1000))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 200e6


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: tn3145.profile(-1, Pr=1), "y_plus = -1 must be at least 0"),
        (lambda: tn3145.eddy_diffusivity(-1), "y_plus = -1"),
        (lambda: tn3145.fully_developed(0, Pr=1), "Re = 0"),
        (lambda: tn3145.fully_developed([1e4, 1e5], Pr=[1, 2, 3]), "do not broadcast"),
        (lambda: tn3145.mass_transfer(1e4, Sc=-5), "Sc = -5"),
        (lambda: tn3145.entrance(0, Re=1e4, Pr=1), "x_over_d = 0 must be above 0"),
        (lambda: tn3145.entrance([1, -2], Re=1e4, Pr=1), "x_over_d = -2"),
    ],
)
def test_impossible_input(call, message):
    with pytest.raises(DomainError, match=message):
        call()


def test_one_warning_at_the_callers_line():
    with pytest.warns(RangeWarning, match="Re = 500 .* Sc = 10000") as caught:
        assert tn3145.mass_transfer(500, Sc=1e4).Sh > 0
    assert [warning.filename for warning in caught] == [__file__]
