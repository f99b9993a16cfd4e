"""What several of the checks share."""

from sympy import Dummy, Expr, Mul, Pow, Rational

from tubeflow.core.checks import Check, Conditions, eliminating
from tubeflow.tn2328 import symbols as s

FIFTH = Rational(1, 5)
#: Pr^(−0.6) for a monatomic gas. Left unevaluated, so that it is shown as the report shows it.
ANALOGY = Pow(Rational(3, 2), 3 * FIFTH, evaluate=False)
#: The report's 0.1174.
RATE = (Rational("0.092"), ANALOGY)


def product(*factors: Expr) -> Expr:
    """A product whose numbers are not multiplied out."""
    return Mul(*(part for factor in factors for part in Mul.make_args(factor)), evaluate=False)


def opened(expr: Expr) -> Expr:
    """`expr` with each base and exponent factored, and γ > 1 made plain, so that roots come out."""
    excess = Dummy(positive=True)
    expr = expr.doit().subs(s.gamma, 1 + excess)
    return expr.replace(
        lambda e: e.is_Pow and not e.exp.is_Integer, lambda e: e.base.factor() ** e.exp.factor()
    )


def reducing(*steps: tuple[str, Expr]) -> Check:
    """The check `eliminating`, for equations with fractional powers."""
    plain = eliminating(*steps)

    def conditions(*equations: Expr) -> Conditions:
        yield from map(opened, plain.conditions(*equations))

    return Check(plain.labels, conditions)
