"""What `verify` finds."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Case:
    """One verification case. `tolerance` is a share of `expected`, or absolute where that is zero."""

    name: str
    expected: float
    computed: float
    tolerance: float
    passed: bool

    @classmethod
    def judged(cls, name: str, expected: float, computed: float, tolerance: float) -> "Case":
        passed = abs(computed - expected) <= tolerance * (abs(expected) or 1)
        return cls(name, float(expected), float(computed), float(tolerance), bool(passed))

    @property
    def error(self) -> float:
        return (self.computed - self.expected) / (self.expected or 1)


@dataclass(frozen=True)
class Published:
    """A source's figure beside ours. It informs and never fails: sources err, and tests have their own friction."""

    name: str
    unit: str
    printed: float | None
    measured: tuple[float, float] | None
    computed: float
    note: str


@dataclass(frozen=True)
class Verification:
    """The outcome of `verify`."""

    cases: tuple[Case, ...]
    published: tuple[Published, ...] = ()

    @property
    def passed(self) -> bool:
        return all(case.passed for case in self.cases)
