"""The jobs that are timed: seeded points, and tubeflow's answer for them."""

import time

import numpy as np

from tubeflow import tm1408, tn2328, tn2629, tn3145

RE = (1e4, 5e5)
JOBS = {
    "TN 3145 Nu": (lambda Re, Pr: tn3145.fully_developed(Re, Pr=Pr).Nu, [RE, (0.5, 3000)]),
    "TN 2629 Nu": (lambda Re, t: tn2629.fully_developed(Re, wall_to_bulk=t).Nu, [RE, (0.5, 2.5)]),
    "TN 2328 exit state": (
        lambda M, a, b: tn2328.constant_wall(M, inlet_to_wall=a, exit_to_wall=b).mach_out,
        [(0.1, 0.2), (0.3, 0.45), (0.5, 0.8)],
    ),
    "TM 1408 Nu": (lambda Re, Pr: tm1408.pipe(Re=Re, Pr=Pr).Nu, [RE, (0.01, 1000)]),
    "TN 3145 liquid": (
        lambda Re, Pr, mu: tn3145.liquid(Re, Pr=Pr, bulk_to_wall_viscosity=mu).Nu,
        [RE, (1, 1000), (0.5, 2)],
    ),
}


def points(job, count):
    """A row for each argument, spread evenly in the logarithm."""
    draw = np.random.default_rng(0)
    return np.array([np.exp(draw.uniform(*np.log(ends), count)) for ends in JOBS[job][1]])


def seconds(work, repeats=3):
    """The best of a few runs, which leaves out the first call's lambdifying."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def duration(time_in_seconds):
    units = (("s", 1), ("ms", 1e-3), ("µs", 1e-6), ("ns", 1e-9))
    unit, size = next((unit for unit in units if time_in_seconds >= unit[1]), units[-1])
    return f"{float(f'{time_in_seconds / size:.2g}'):g} {unit}"
