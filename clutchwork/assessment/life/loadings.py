"""Counts how often a duty loads each spot."""

from dataclasses import dataclass
from functools import cached_property

from clutchwork.assessment.evidence import Evidence
from clutchwork.assessment.rated import RatedContact
from clutchwork.core.checks import Check, Driver
from clutchwork.core.endurance import Block
from clutchwork.couplings.common.motion import Motion, Overrun
from clutchwork.couplings.service import Life
from clutchwork.mechanics.fatigue.contacts import Pressed

_WITHOUT_END = 1e10  # passes; the curve of contacts ends here


@dataclass(frozen=True)
class Loadings:
    evidence: Evidence
    life: Life

    @property
    def motion(self) -> Motion:
        """By closed forms, whatever finite elements have found."""
        return self.evidence.model.analysis.motion

    @property
    def ratcheting_speed(self) -> float:
        """In rpm. A coupling that overruns too has life.overrun_speed for that. A jam has its own speed."""
        p = self.evidence.parameters
        if p.drive is not None and p.drive.event == "jam":
            return p.load.speed or 0
        return p.slip_speed if self.motion.overrun is None else p.load.speed or p.slip_speed

    @cached_property
    def slip_cycles(self) -> float:
        """In each trip."""
        cam = self.motion.cam
        if cam is None:
            return 1.0
        return max(cam.per_turn * self.ratcheting_speed / 60 * (self.life.slip_time or 0), 1)

    @cached_property
    def reversal(self) -> float:
        """A freewheel takes no torque backwards. A coupling that slips pulls itself along for a part of each cycle."""
        motion = self.motion
        by_the_drive = self.evidence.parameters.reversal if motion.overrun is None else 0.0
        return max(by_the_drive, 0.0 if motion.cam is None else motion.cam.reversal)

    def of(self, check: Check) -> tuple[Block, ...]:
        """A value grows as the load to the power 1/exponent. One with a load of its own is the same in every cycle."""
        if check.whatever_the_torque:
            return (Block(1.0, self.life.all_cycles),)
        in_a_trip = self.slip_cycles
        if isinstance(check.endurance, Pressed):
            in_a_trip *= check.endurance.per_pass
        blocks = [Block(1.0, in_a_trip * self.life.cycles)] if self.life.cycles else []
        p = self.evidence.parameters
        peak = self.evidence.analysis.torque.peak
        for level in self.life.levels or ():
            share = 1.0 if peak is None else p.load.service_factor * level.torque / peak
            if self.motion.cam is None:
                blocks.append(Block(min(share, 1) ** (1 / check.exponent), level.cycles))
            elif share < 1:
                blocks.append(Block((share / p.load.impact) ** (1 / check.exponent), level.cycles))
            else:
                blocks.append(Block(1.0, in_a_trip * level.cycles))
        return tuple(blocks)

    @property
    def mouth(self) -> RatedContact | None:
        """That of a freewheel whose life has it overrun."""
        overrun = self.motion.overrun
        if overrun is None or overrun.mouth is None or not self.life.slips:
            return None
        contact, material = overrun.mouth
        return RatedContact(contact, material, driver=Driver.SPRING)

    def over_a_mouth(self, overrun: Overrun) -> tuple[Block, ...]:
        if self.life.overruns_without_end:
            return (Block(1.0, _WITHOUT_END),)
        turns = self.evidence.parameters.slip_speed / 60 * (self.life.slip_time or 0)
        return (Block(1.0, self.life.all_cycles * max(overrun.per_turn * turns, 1)),)
