"""Puts a rope design together for the pipeline."""

from collections.abc import Iterator, Sequence
from functools import partial
from math import inf

import numpy as np

from clutchwork.core.checks import Check, Figure
from clutchwork.core.errors import InputError
from clutchwork.core.results import Curve
from clutchwork.couplings.common.hubs import uncarried_flanges
from clutchwork.couplings.common.motion import Motion, names_of
from clutchwork.couplings.family import Analysis, Characteristic, Misfit, OwnTolerance, Sharing
from clutchwork.couplings.rope import measured, strength
from clutchwork.couplings.rope.bodies import bodies
from clutchwork.couplings.rope.instructions import instructions
from clutchwork.couplings.rope.layout import FERRULE_LENGTH, Layout, lay_out
from clutchwork.couplings.rope.parameters import Rope
from clutchwork.couplings.rope.parts import parts
from clutchwork.couplings.rope.stacks import stacks_of
from clutchwork.couplings.rope.statics import LARGEST_STRAIN, Branch, Linkage, OverstretchedError, Pull

_USUAL_ALIGNMENT = 0.05  # mm of offset that a fitter can reach; a rule of our own
_SIMILAR_LENGTH = 0.2  # a rule of our own: within this share of its length, a rope behaves as the measured one


def analyse(p: Rope) -> Analysis:
    ropes = p.ropes
    layout = lay_out(p)
    pull = _pull(p, layout.linkage)
    stretch = pull.mean_force * layout.link.length / ropes.axial_stiffness
    worst_force = pull.mean_force / max(ropes.load_sharing, 1 / ropes.count)  # at worst, one rope carries all

    figures = [
        Figure("rope's length between the pins", layout.link.length, "mm", key="rope_length"),
        Figure("force in the worst rope", worst_force, "N", key="rope_force"),
        Figure("turn at the rated torque", float(np.degrees(pull.turn)), "°", key="turn_at_rated_torque"),
    ]
    checks = list(strength.forward_checks(p, layout, worst_force))
    offset = _bearable_offset(p, layout, worst_force, checks)
    if ropes.compression is None:
        if p.reversal:
            raise InputError("a torque that reverses pushes the ropes, so it needs ropes.compression")
        backwards = None
        warnings = ["backwards the ropes are pushed, and without ropes.compression that is not worked out"]
    else:
        backwards = layout.linkage.pushed(ropes.compression)
        figures += _reverse_figures(backwards)
        checks += strength.reverse_checks(p, backwards.largest_reverse_torque / 1000)
        warnings = list(_borrowed_curve_warnings(p, layout))

    if 0 < offset < _USUAL_ALIGNMENT:
        warnings.append(
            f"the shafts may be offset by only {offset:.2g} mm, which is hard to reach and to keep: longer "
            "ropes allow more, and so do stronger ones up to twice the safety that is needed"
        )
    if misfit := _ferrules_misfit(p, layout):
        warnings.append(
            f"{misfit.reason}: ask the ropes' maker first, or use a larger pins.outer_circle or thinner ropes"
        )

    return Analysis(
        torque=Characteristic(p.load.peak_torque / 1000, "rated", _curve(pull.branch, backwards)),
        figures=tuple(figures),
        checks=(*checks, *strength.key_checks(p, layout)),
        parts=parts(p, layout),
        moves=partial(Motion, driving=("driving", *names_of(layout.driving.end.parts))),
        bodies=bodies(p, layout, worst_force, pull.turn),
        chains=partial(stacks_of, layout),
        instructions=partial(instructions, p, layout, offset),
        not_checked=(
            "the shafts",
            "the pins' press fit",
            "the flanges and pins under reverse torque",
        ),
        warnings=(*warnings, *uncarried_flanges(p)),
        misfit=None if p.is_pushed else misfit,  # the measured curve is of a rope that was made as short
        statics=_working(p, layout.linkage, turn=pull.turn, stretch=stretch, worst_force=worst_force),
        assumptions=("The ropes are straight and just taut at rest, and their eyes turn freely on the pins",),
        sharing=Sharing(
            table="ropes",
            count=ropes.count,
            force=pull.mean_force,
            approach=stretch,
            exponent=1,
            by_pitch=1,
            by_depth=1,
            sized=OwnTolerance("ropes.tolerance", ropes.tolerance),
        ),
    )


def _pull(p: Rope, linkage: Linkage) -> Pull:
    try:
        return linkage.carrying(p.load.peak_torque, p.ropes.axial_stiffness)
    except OverstretchedError:
        raise InputError(
            f"load.torque = {p.load.torque:g} would stretch ropes.diameter = {p.ropes.diameter:g} by over "
            f"{100 * LARGEST_STRAIN:g} %, far beyond breaking: use thicker ropes, or a larger circle"
        ) from None


def _bearable_offset(p: Rope, layout: Layout, force: float, checks: Sequence[Check]) -> float:
    """An offset δ of the shafts stretches a rope by up to δ, once in each turn, and so adds E·A·δ/L to its `force`.

    It may take what the ropes and the pins have beyond their safety, by our own rule, and never more than that force.
    """
    least_safety = min(check.safety_factor or inf for check in checks)
    spare = min(max(least_safety / p.load.safety - 1, 0), 1)
    return spare * force * layout.link.length / p.ropes.axial_stiffness


def _ferrules_misfit(p: Rope, layout: Layout) -> Misfit | None:
    needed = 2 * FERRULE_LENGTH * p.ropes.diameter
    room = layout.length_between_eyes
    if room >= needed:
        return None
    reason = f"the ropes have {room:.1f} mm between their eyes, and two pressed ferrules need about {needed:g}"
    return Misfit(needed / room, reason)


def _curve(forwards: Branch, backwards: Branch | None) -> Curve:
    turn = forwards.turn
    torque = forwards.torque
    if backwards is not None:
        turn = np.concatenate([np.flip(backwards.turn), turn])
        torque = np.concatenate([np.flip(backwards.torque), torque])
    return Curve(np.degrees(turn), torque / 1000)


def _reverse_figures(backwards: Branch) -> Iterator[Figure]:
    peak = backwards.reverse_peak
    turn = float(np.degrees(backwards.turn[peak]))
    yield Figure("largest torque backwards", backwards.largest_reverse_torque / 1000, "N·m", key="reverse_torque")
    yield Figure("turn at it", -turn, "°", key="turn_at_reverse_torque")
    if peak > 0:
        rise = float(backwards.torque[peak] - backwards.torque[0])
        stiffness = rise / turn / 1000
        yield Figure("torsional stiffness backwards, mean up to it", stiffness, "N·m/°", key="reverse_stiffness")


def _borrowed_curve_warnings(p: Rope, layout: Layout) -> Iterator[str]:
    """Warns if the measured curve stands for a rope of another length, and refuses to rate a longer one with it."""
    length = layout.length_between_eyes
    borrowed = p.ropes.compression == list(measured.COMPRESSION)
    if not borrowed or abs(length / measured.LENGTH - 1) <= _SIMILAR_LENGTH:
        return
    warning = (
        f"ropes.compression was measured on a rope {measured.LENGTH:g} mm long, and these are {length:.0f} "
        "between their eyes; a longer rope buckles sooner"
    )
    if p.is_pushed and length > measured.LENGTH:
        cause = "a torque that reverses" if p.ropes.reverse_torque is None else "ropes.reverse_torque"
        raise InputError(f"{warning}, so {cause} needs a curve of its own")
    yield warning


def _working(p: Rope, linkage: Linkage, *, turn: float, stretch: float, worst_force: float) -> tuple[str, ...]:
    ropes = p.ropes
    numerator = f"4·{p.load.peak_torque:.6g}·{float(linkage.length(turn)):.5g}"
    denominator = f"{ropes.load_sharing:.4g}·{ropes.count}·{linkage.outer_circle:g}·{linkage.inner_circle:g}·sin ξ"
    return (
        f"L = {float(linkage.length()):.5g}; A = {ropes.area:.4g}; ΔL = F·L/(E·A) = {stretch:.4g}, "
        f"which makes ξ = {np.degrees(linkage.angle + turn):.5g}°",
        f"F = 4·T·L/(K·z·D_o·D_i·sin ξ) = {numerator}/({denominator}) = {worst_force:.5g}",
    )
