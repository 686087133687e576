"""Draws manufacturing errors within a design's tolerances, and finds the load sharing that they leave."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.couplings.family import Analysis, Sharing
from clutchwork.couplings.parameters import Parameters, Tolerances, known
from clutchwork.mechanics.sharing import shares

P = TypeVar("P", bound=Parameters)

NAMES = ("pitch", "groove_depth", "runout", "ball_grade", "groove_radius", "spring_share", "friction_share")
_GRADE = 2.5e-5  # mm: a lot's diameters lie within ± this for each unit of its grade


@dataclass(frozen=True)
class Sampler:
    """Only the tolerances that are `active` vary."""

    limits: Tolerances
    active: Collection[str] = NAMES

    def draw(self, name: str, columns: int, halves: int = 1) -> Floats:
        """The sum over the halves of normal errors whose tolerance is three deviations. None lies beyond it."""
        generator = np.random.default_rng([self.limits.seed, NAMES.index(name)])
        errors = np.clip(generator.standard_normal((halves, self.limits.samples, columns)) / 3, -1, 1).sum(axis=0)
        return errors * getattr(self.limits, name) * (name in self.active)

    def depths(self, count: int) -> Floats:
        """Each half's runout is a shift of half its size, in any direction."""
        shifts, angles = self.draw("runout", 2, halves=2) / 2, 2 * np.pi * np.arange(count) / count
        return self.draw("groove_depth", count, halves=2) + shifts @ np.array([np.cos(angles), np.sin(angles)])

    def worst_share(self, sharing: Sharing) -> Floats:
        leads = sharing.round_ * self.draw("pitch", sharing.count, halves=2) + sharing.deep * self.depths(sharing.count)
        leads += _GRADE * self.draw("ball_grade", sharing.count)
        return shares(leads, sharing.approach, sharing.exponent, sharing.give * sharing.force).max(axis=1)


def _shared(p: P, table: str, factor: float) -> P:
    return p.model_copy(update={table: getattr(p, table).model_copy(update={"load_sharing": factor})})


def with_tolerances(p: P, analyse: Callable[[P], Analysis]) -> P:
    """With the table completed, and the guessed sharing factor replaced by that of the percentile's worst element."""
    limits = known(p.tolerances).completed()
    p = p.model_copy(update={"tolerances": limits})
    sharing = analyse(p).sharing
    if sharing is None or sharing.table is None:
        return p
    return _shared(
        p, sharing.table, round(1 / float(np.percentile(Sampler(limits).worst_share(sharing), limits.percentile)), 4)
    )
