"""The heat and the wear of slipping and of overrunning."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf, pi

from clutchwork.assessment.evidence import Evidence
from clutchwork.assessment.life.loadings import Loadings
from clutchwork.core.checks import Check, Kind, strength_check
from clutchwork.core.life_results import Heat
from clutchwork.core.material import Material
from clutchwork.core.rounding import rounded_down
from clutchwork.couplings.common.motion import mass_named
from clutchwork.geometry.volumes import envelope
from clutchwork.mechanics.hardness import is_steel, vickers
from clutchwork.mechanics.warming import SOFTENING, Warming

_MPA_PER_VICKERS = 9.81
_A_GRAM = 0.001


@dataclass(frozen=True)
class _Rubbing:
    """A mean `torque` in N·mm, at a `speed` in rpm, for a `time` in s. A freewheel's drag is `steady`."""

    name: str
    torque: float
    speed: float
    time: float
    steady: bool

    @property
    def power(self) -> float:
        """P = T·ω, in W."""
        return self.torque / 1000 * self.speed * pi / 30


def heat_checks(loadings: Loadings) -> Iterator[Check]:
    allowed = SOFTENING - loadings.life.temperature
    for rubbing, warming in _warmings(loadings):
        if rubbing.time:
            duration = "without end" if rubbing.time == inf else f"for {rubbing.time:g} s"
            yield strength_check(
                f"warming while {rubbing.name}",
                kind=Kind.HEAT,
                part="",
                site=rubbing.name,
                steady=rubbing.steady,
                value=warming.rise(rubbing.time),
                limit=allowed,
                unit="K",
                required=loadings.evidence.required_safety,
                note=(
                    f"{rubbing.power:.3g} W {duration} into the {warming.mass:.2g} kg of steel that rub, in still "
                    f"air, from {loadings.life.temperature:g} to {SOFTENING:g} °C, where hard steel softens"
                ),
            )


def heats(loadings: Loadings) -> Iterator[Heat]:
    """The longest time keeps the required safety."""
    allowed = (SOFTENING - loadings.life.temperature) / loadings.evidence.required_safety
    for rubbing, warming in _warmings(loadings):
        longest = warming.time_to(allowed)
        yield Heat(rubbing.name, rubbing.speed, rubbing.power, None if longest is None else rounded_down(longest, 2))


def wear(loadings: Loadings) -> float | None:
    """Archard's F·s/H for one turn. The work of friction is f·F·s = 2π·T, and H is that of the softest part."""
    materials = _rubbing_parts(loadings.evidence).values()
    torque = max((rubbing.torque for rubbing in _rubbings(loadings)), default=0)
    friction = loadings.evidence.parameters.friction
    if torque <= 0 or not friction or not all(map(is_steel, materials)):
        return None
    return 2 * pi * torque / (friction * _MPA_PER_VICKERS * min(map(vickers, materials)))


def _rubbings(loadings: Loadings) -> Iterator[_Rubbing]:
    motion = loadings.motion
    life = loadings.life
    time = life.slip_time or 0
    if motion.cam is not None:
        yield _Rubbing("slipping", motion.cam.mean_torque, loadings.ratcheting_speed, time, steady=False)
    if motion.overrun is not None:
        speed = loadings.evidence.parameters.slip_speed
        yield _Rubbing("overrunning", motion.overrun.drag, speed, inf if life.overruns_without_end else time, True)


def _warmings(loadings: Loadings) -> Iterator[tuple[_Rubbing, Warming]]:
    """The steel parts that rub take all the heat, or without any, a gram does. The envelope gives it off."""
    rubbings = [rubbing for rubbing in _rubbings(loadings) if rubbing.power > 0]
    if not rubbings:
        return
    of_steel = [name for name, material in _rubbing_parts(loadings.evidence).items() if is_steel(material)]
    parts = loadings.evidence.analysis.parts
    _, diameter, length = envelope(parts)
    surface = 1e-6 * pi * diameter * (length + diameter / 2)
    for rubbing in rubbings:
        yield rubbing, Warming(rubbing.power, mass_named(parts, *of_steel) or _A_GRAM, surface)


def _rubbing_parts(evidence: Evidence) -> dict[str, Material]:
    """Of the whole design, though the evidence may be that of one part."""
    analysis = evidence.model.analysis
    on_bodies = [(each, body.material) for body in analysis.solved for case in body.cases for each in case.contacts]
    materials = {}
    for contact, material in (*on_bodies, *analysis.minor_contacts, *analysis.unresolved):
        materials[contact.part] = material
        materials[contact.counterpart] = contact.counterpart_material
    return materials
