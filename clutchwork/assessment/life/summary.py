"""Gathers what a result tells of its life."""

from collections.abc import Iterator
from math import degrees

import numpy as np

from clutchwork.assessment.capacity import Capacity
from clutchwork.assessment.life.dents import Denting
from clutchwork.assessment.life.fatigue import unrated_parts
from clutchwork.assessment.life.heat import heats, wear
from clutchwork.assessment.life.lives import by_bearing_practice, lives
from clutchwork.assessment.life.loadings import Loadings
from clutchwork.assessment.verdict import Assessment
from clutchwork.core.checks import Kind
from clutchwork.core.life_results import CapacityCurve, LifeResult
from clutchwork.core.tolerance_results import AsMade

_CYCLES = np.logspace(0, 9, 28)  # of the capacity's curve


def life_result(assessment: Assessment, capacity: Capacity, as_made: AsMade | None) -> LifeResult | None:
    evidence = assessment.evidence
    life = evidence.parameters.life
    if life is None:
        return None
    loadings = Loadings(evidence, life)
    denting = Denting(loadings)
    asked = life.all_cycles
    lives_as_made = lives(as_made.checks, life, evidence.required_safety) if as_made else ()
    cycles = np.union1d(_CYCLES.round(), [asked])
    return LifeResult(
        required_cycles=asked,
        lives=lives(assessment.checks, life, evidence.required_safety),
        as_made=next(iter(lives_as_made), None),
        by_bearing_practice=by_bearing_practice(loadings),
        unrated=unrated_parts(assessment.checks),
        capacity=CapacityCurve(cycles, np.array([capacity.for_duty(count / asked) for count in cycles])),
        dents=denting.dents,
        backlash_gain=degrees(denting.backlash_gain),
        trip_torque_loss=denting.trip_torque_loss,
        heat=tuple(heats(loadings)),
        wear=wear(loadings),
    )


def not_checked(assessment: Assessment) -> Iterator[str]:
    evidence = assessment.evidence
    life = evidence.parameters.life
    if life is None:
        yield from ("fatigue life", "wear", "heat while slipping")
        return
    kinds = {check.kind for check in assessment.checks}
    motion = Loadings(evidence, life).motion
    if unrated := unrated_parts(assessment.checks):
        yield f"the fatigue, dents and heat of what is not steel: {', '.join(unrated)}"
    if Kind.CORE_STRESS in kinds:
        yield "the fatigue of the core below a hardened case"
    yield "wear and fretting"
    if Kind.HEAT in kinds:
        yield "the flash temperature of the contacts, the lubricant, and heat that is left from an earlier slip"
    elif motion.cam is not None or motion.overrun is not None:
        yield "heat while slipping"


def warnings(assessment: Assessment) -> Iterator[str]:
    evidence = assessment.evidence
    life = evidence.parameters.life
    if life is None:
        return
    motion = Loadings(evidence, life).motion
    if motion.cam is not None and life.slip_time is None:
        yield (
            "each trip is counted as one slip cycle. If the motor runs on, the coupling ratchets and is loaded far "
            "more often: give life.slip_time"
        )
    slip_speed = Loadings(evidence, life).ratcheting_speed
    if motion.cam is not None and motion.overrun is None and life.overrun_speed not in (None, slip_speed):
        yield f"life.overrun_speed is not used: after the jam it slips at load.speed = {slip_speed:g}"
    if motion.overrun is not None and life.overruns_without_end:
        yield "it is taken to overrun without end: give life.slip_time if it does so only for a while in each cycle"
