"""How a report describes its public functions to tests/test_contract.py."""

from collections.abc import Callable
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Call:
    """One way to call a public function.

    `ranges` gives each numeric argument a (low, high) inside which every combination is valid and
    raises no warning. `sensible(result)` is what physics demands of any result, however wild the
    input. `options` are further keywords, and `scalar` names the arguments that take no arrays.
    """

    function: Callable
    ranges: dict[str, tuple[float, float]]
    sensible: Callable
    options: dict = field(default_factory=dict)
    scalar: tuple[str, ...] = ()
    examples: int = 60

    def __call__(self, **arguments):
        return self.function(**arguments, **self.options)

    def __str__(self):
        words = [self.function.__module__.split(".")[1], self.function.__name__]
        return "-".join([*words, *(v for v in self.options.values() if isinstance(v, str))])
