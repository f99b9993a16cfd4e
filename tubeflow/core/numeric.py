"""From records to NumPy: lambdified formulas, Gauss rules, and work in blocks."""

from collections.abc import Callable, Sequence
from functools import cache, cached_property
from typing import Any

import numpy as np
import sympy as sp
from numpy.polynomial import legendre

from tubeflow.core.inputs import Array


class Formula:
    """An expression, lambdified on first use: `Formula((y, u), lambda: equations["3"].expr.rhs)`.

    Arguments may be functions or derivatives as well as symbols. A list of expressions gives a
    list of arrays. As with `lambdify`, a result has the shape of the arguments that it uses.
    """

    def __init__(self, arguments: Sequence[sp.Expr], build: Callable[[], Any]) -> None:
        self.arguments = tuple(arguments)
        self._build = build

    @cached_property
    def expr(self) -> Any:
        return self._build()

    @cached_property
    def _function(self) -> Callable[..., Any]:
        plain = {x: sp.Symbol(f"x{i}_", real=True) for i, x in enumerate(self.arguments)}
        many = isinstance(self.expr, list | tuple)
        parts = [sp.sympify(e).xreplace(plain) for e in (self.expr if many else [self.expr])]
        if unbound := sp.Tuple(*parts).free_symbols - set(plain.values()):
            raise ValueError(f"the formula has no argument for {unbound}")
        body = parts if many else parts[0]
        return sp.lambdify(
            list(plain.values()), body, ["scipy", "numpy"], cse=True, docstring_limit=0
        )

    def __call__(self, *values: Any) -> Any:
        return self._function(*values)


@cache
def gauss(count: int) -> tuple[Array, Array]:
    """Gauss-Legendre nodes and weights on [0, 1]."""
    nodes, weights = legendre.leggauss(count)
    return (nodes + 1) / 2, weights / 2


def to_legendre(count: int) -> Array:
    """The matrix from values at the Gauss nodes to the Legendre coefficients that fit them."""
    return np.linalg.inv(legendre.legvander(2 * gauss(count)[0] - 1, count - 1))


def running_integral(count: int) -> Array:
    """The matrix from values at the Gauss nodes to their integrals from 0 up to each node."""
    antiderivatives = legendre.legint(to_legendre(count), lbnd=-1)
    return legendre.legval(2 * gauss(count)[0] - 1, antiderivatives).T / 2


def in_blocks(
    solve: Callable[..., Sequence[Array]], *arrays: Array, size: int = 1024
) -> list[Array]:
    """Run `solve` on flat blocks of the broadcast arrays, so that memory stays bounded.

    `solve` must accept empty arrays.
    """
    shaped = np.broadcast_arrays(*arrays)
    flat = [array.ravel() for array in shaped]
    starts = range(0, max(flat[0].size, 1), size)
    blocks = [solve(*(array[start : start + size] for array in flat)) for start in starts]
    return [np.concatenate(parts).reshape(shaped[0].shape) for parts in zip(*blocks, strict=True)]
