"""The strip's stresses over the slip cycle, as the places at which it may crack."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from clutchwork.core.arrays import Floats
from clutchwork.core.endurance import Woehler
from clutchwork.couplings.star.climb import AT_REST
from clutchwork.couplings.star.contacts import Contacts
from clutchwork.couplings.star.parts import WELD
from clutchwork.mechanics.fatigue.bodies import Spot, Stressed

USUAL_JOINT_FACTOR = 0.5  # a dressed butt weld's strength over the strip's; a rule of our own

_CONTENDERS = 0.5  # of the largest range of stress: no mean stress makes a smaller one govern


@dataclass(frozen=True, eq=False)
class StripEndurance:
    """For a check of the strip's largest stress. Each section goes from its preload through the cycle, and back."""

    contacts: Contacts

    def curve(self, static: float, reversal: float) -> Woehler | None:
        """The slip cycle has its own reversal already."""
        p = self.contacts.p
        return Stressed(p.material(p.star.material), self._spots).curve(static, reversal)

    @cached_property
    def _spots(self) -> tuple[Spot, ...]:
        contacts = self.contacts
        life = contacts.p.life
        assert life is not None
        cycle = contacts.cycle
        at_rest = cycle.face_stresses(contacts.seated)[[AT_REST]]
        stresses = np.concatenate([at_rest, cycle.face_stresses(contacts.slipping)])  # position, face, segment
        if life.reversing:
            stresses = np.concatenate([stresses, stresses[..., ::-1]])
        stresses = stresses / np.abs(stresses).max()

        factor = life.joint_factor or USUAL_JOINT_FACTOR
        from_weld = np.abs(np.abs(cycle.beam.stations) - WELD * cycle.beam.strip.lobe_end)
        at_weld = stresses[..., np.isclose(from_weld, from_weld.min())] / factor
        weld = f"at its joint, with life.joint_factor = {factor:g}"
        return *self._contenders(stresses, "in the strip, about its preload"), *self._contenders(at_weld, weld)

    def _contenders(self, stresses: Floats, where: str) -> Iterator[Spot]:
        """Bending has the stress gradient 2/t."""
        highest = stresses.max(axis=0).ravel()
        lowest = stresses.min(axis=0).ravel()
        ranges = highest - lowest
        gradient = 2 / self.contacts.layout.strip.thickness
        for index in np.flatnonzero(ranges >= _CONTENDERS * ranges.max()):
            yield Spot(float(highest[index]), float(lowest[index]), gradient, where=where)
