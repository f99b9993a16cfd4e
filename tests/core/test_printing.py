import pytest
import sympy as sp

from tubeflow.core.printing import Table, latex
from tubeflow.core.symbols import field, symbol

y, beta = symbol("y", "y^+", "distance"), symbol("beta", r"\beta", "heating")
u = field("u", "u^+", "velocity", y)


@pytest.mark.parametrize(
    ("expr", "typeset"),
    [
        (1 - beta * u, r"1 - \beta u^+"),
        (u.diff(y), r"\frac{d u^+}{dy^+}"),
        (u**2, r"\left(u^+\right)^{2}"),
        (sp.Rational(23, 1000) * beta, r"0.023 \, \beta"),
        (sp.Rational(5, 8), r"\frac{5}{8}"),
    ],
    ids=str,
)
def test_expressions_are_set_as_in_the_reports(expr, typeset):
    assert latex(expr) == typeset


def test_a_cell_cannot_break_its_table():
    table = Table(["T/T*", "|x|"], [[0.1 + 0.2, sp.Abs(sp.Symbol("x"))]])._repr_markdown_()
    assert table.splitlines()[0] == r"| T/T\* | \|x\| |"
    assert table.splitlines()[2] == r"| 0.3 | $\left\vert {x}\right\vert $ |"
