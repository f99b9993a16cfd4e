"""Typeset expressions and tables the way the reports set them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import sympy as sp
from sympy.printing.latex import LatexPrinter
from sympy.printing.str import StrPrinter

from tubeflow.core.algebra import statements
from tubeflow.core.symbols import Field


def _as_decimal(number: sp.Expr) -> str | None:
    """0.023 for 23/1000, and None for a fraction that reads better as one, such as 5/8."""
    if number.is_Rational and number.q >= 25 and number.q % 5 == 0 and 10**9 % number.q == 0:
        return f"{Decimal(number.p) / Decimal(number.q):f}"
    return None


def _reading_order(terms: list[sp.Expr]) -> list[sp.Expr]:
    """1 − βt, where SymPy would write −βt + 1."""
    return sorted(terms, key=lambda term: (term.could_extract_minus_sign(), term != 1))


class _Latex(LatexPrinter):
    def _as_ordered_terms(self, expr: sp.Add, order: str | None = None) -> list[sp.Expr]:
        return _reading_order(super()._as_ordered_terms(expr, order))

    def _print_Rational(self, expr: sp.Rational) -> str:
        return _as_decimal(expr) or super()._print_Rational(expr)

    def _print_Mul(self, expr: sp.Mul) -> str:
        coefficient, rest = expr.as_coeff_Mul()
        if decimal := _as_decimal(coefficient):
            return rf"{decimal} \, {self.parenthesize(rest, 45, strict=True)}"
        # Derivatives and integrals follow the fraction that multiplies them, as they do in print.
        last = [f for f in expr.args if isinstance(f, sp.Derivative | sp.Integral)]
        front = sp.Mul(*(f for f in expr.args if f not in last))
        if not last or sp.denom(front) == 1 or sp.denom(front).has(sp.Derivative, sp.Integral):
            return super()._print_Mul(expr)
        return r" \, ".join(map(self._print, [front, *last]))

    def _print_Derivative(self, expr: sp.Derivative) -> str:
        if not isinstance(expr.expr, Field):
            return super()._print_Derivative(expr)
        d = r"\partial " if len(expr.expr.args) > 1 else "d"
        below = r" \, ".join(
            d + (self._print(x) if n == 1 else f"{{{self._print(x)}}}^{{{n}}}")
            for x, n in expr.variable_count
        )
        order = "" if expr.derivative_count == 1 else f"^{{{expr.derivative_count}}}"
        return rf"\frac{{{d}{order} {self._print(expr.expr)}}}{{{below}}}"

    def _needs_mul_brackets(self, expr: sp.Expr, first: bool = False, last: bool = False) -> bool:
        return super()._needs_mul_brackets(expr, first, last) and not expr.is_Derivative

    def _print_ExpBase(self, expr: sp.exp, exp: str | None = None) -> str:
        argument = self._print(expr.args[0])
        if r"\frac" not in argument and r"\int" not in argument:
            return super()._print_ExpBase(expr, exp)
        return self._do_exponent(rf"\exp\!\left[{argument}\right]", exp)

    def _print_Relational(self, expr: sp.Rel) -> str:
        if isinstance(expr.lhs, sp.MatrixBase):
            rows = (f"{self._print(row.lhs)} &= {self._print(row.rhs)}" for row in statements(expr))
            return r"\begin{aligned}" + r" \\ ".join(rows) + r"\end{aligned}"
        return super()._print_Relational(expr)

    def _print_And(self, expr: sp.And) -> str:
        return r", \qquad ".join(map(self._print, sorted(expr.args, key=sp.default_sort_key)))


class _Text(StrPrinter):
    def _as_ordered_terms(self, expr: sp.Add, order: str | None = None) -> list[sp.Expr]:
        return _reading_order(super()._as_ordered_terms(expr, order))

    def _print_Rational(self, expr: sp.Rational) -> str:
        return _as_decimal(expr) or super()._print_Rational(expr)

    def _print_Mul(self, expr: sp.Mul) -> str:
        coefficient, rest = expr.as_coeff_Mul()
        if decimal := _as_decimal(coefficient):
            return f"{decimal}*{self.parenthesize(rest, 45, strict=True)}"
        return super()._print_Mul(expr)

    def _print_Dummy(self, expr: sp.Dummy) -> str:
        return expr.name

    def _print_Relational(self, expr: sp.Rel) -> str:
        sign = "=" if isinstance(expr, sp.Eq) else expr.rel_op
        rows = statements(expr)
        return ", ".join(f"{self._print(row.lhs)} {sign} {self._print(row.rhs)}" for row in rows)


def latex(expr: sp.Basic, **_: Any) -> str:
    return _Latex({"ln_notation": True, "inv_trig_style": "full"}).doprint(expr)


def text(expr: sp.Basic, **_: Any) -> str:
    return _Text().doprint(expr)


def cell(value: Any) -> str:
    """A table cell. Numbers keep four digits, so that rounding noise never shows."""
    if isinstance(value, sp.Basic):
        return f"${latex(value)}$"
    if isinstance(value, float):
        rounded = float(f"{value:.4g}") + 0.0
        return f"{rounded:.0f}" if 1e4 <= abs(rounded) < 1e7 else f"{rounded:.4g}"
    return "" if value is None else str(value)


@dataclass(frozen=True, repr=False)
class Table:
    """Rows under headings, shown as Markdown in a notebook. Cells may be SymPy expressions."""

    headings: Sequence[Any]
    rows: Iterable[Sequence[Any]]

    def __post_init__(self) -> None:
        object.__setattr__(self, "rows", [list(row) for row in self.rows])

    def _repr_markdown_(self) -> str:
        lines = [self.headings, ["---"] * len(self.headings), *self.rows]
        return "\n".join(f"| {' | '.join(map(_escaped, line))} |" for line in lines)

    def __repr__(self) -> str:
        lines = [
            [text(value) if isinstance(value, sp.Basic) else cell(value) for value in line]
            for line in [self.headings, *self.rows]
        ]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        return "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)


def _escaped(value: Any) -> str:
    # A bar would end the cell, and a star outside mathematics would start italics.
    parts = cell(value).split("$")
    parts[::2] = [part.replace("|", r"\|").replace("*", r"\*") for part in parts[::2]]
    parts[1::2] = [part.replace("|", r"\vert ") for part in parts[1::2]]
    return "$".join(parts)


def prose(words: str) -> str:
    """Plain words as Markdown, in which a star is a star (u*, T*) and not emphasis."""
    return words.replace("*", r"\*")
