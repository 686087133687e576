"""What a drawing may say of its part's stress check. It rests on the checks that this machine's cache remembers."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import get_args

from clutchwork.assessment.as_made import judged_as_made
from clutchwork.assessment.forecast import Forecast
from clutchwork.core.checks import Kind
from clutchwork.core.results import Accuracy, Result
from clutchwork.inputs.model import Model
from clutchwork.runtime import cache
from clutchwork.simulation.transients.events import under_drive

_DO_NOT = "do not make it as it is"


_OF_A_JOINT = Kind.KEY_PRESSURE, Kind.CLAMP_TORQUE  # these say nothing of the rest of their part


class Standing(Enum):
    PASSED = auto()
    FAILED = auto()
    FAILS_AS_MADE = auto()
    UNCHECKED = auto()


@dataclass(frozen=True)
class Approval:
    """A design's `standing`, with the `warning` that goes with it.

    `solved` names the parts that finite elements solved, and `calculated` those that a closed form checked.
    Neither holds for an edited part that is `unrated`. The life of those that are `not_of_steel` is not known.
    """

    standing: Standing
    warning: str = ""
    solved: tuple[str, ...] = ()
    calculated: tuple[str, ...] = ()
    unrated: tuple[str, ...] = ()
    not_of_steel: tuple[str, ...] = ()

    def covers(self, part: str) -> bool:
        return part in self.solved or part in self.calculated

    def words(self, service: str, part: str | None = None) -> str:
        """For the title block of a part, or of the assembly."""
        if self.not_of_steel and (part is None or part in self.not_of_steel):
            service = "static duty only"
        if self.standing is Standing.FAILED:
            return "FAILED: do not make"
        if self.standing is Standing.FAILS_AS_MADE:
            return "FAILS AS MADE: do not make"
        if self.standing is Standing.PASSED and part is None and self.unrated:
            return "EDITED PARTS NOT CHECKED"
        if self.standing is Standing.PASSED and (part is None or part in self.solved):
            return f"passed, {service}"
        if self.standing is Standing.PASSED and part in self.calculated:
            return f"passed by a closed form, {service}"
        return "NOT CHECKED"


def service_of(model: Model) -> str:
    """What a pass is for. A drawing's letters have no raised digits."""
    life = model.parameters.life
    return f"{model.parameters.load.duty} duty" if life is None else f"{life.all_cycles:,.0f} cycles"


def remember_verdict(result: Result) -> None:
    """Each accuracy has its own entry, so that a later draft does not undo a finer check."""
    if result.accuracy is not None:
        cache.store(("verdict", result.design_hash, result.accuracy), _of_check(result))


def approval_of(model: Model) -> Approval:
    for accuracy in reversed(get_args(Accuracy)):
        remembered: Approval | None = cache.look_up(("verdict", model.hash, accuracy))
        if remembered is not None:
            return remembered
    return _of_estimate(model)


def _of_check(result: Result) -> Approval:
    assert result.as_made is not None, "every check judges the design as made"
    if not result.passed:
        return Approval(Standing.FAILED, f"this design failed its check ({result.governing.name}): {_DO_NOT}")
    if not result.as_made.passed:
        return _fails_as_made(result.as_made.governing)
    if result.accuracy == "draft":
        return Approval(Standing.UNCHECKED, "a draft check approves no drawing: run `check`, and export again")
    solved = tuple(part.name for part in result.parts)
    edited = result.design.get("solids", {})  # a closed form knows only the drawn part
    calculated = tuple(
        each.part for each in result.checks if each.measures not in _OF_A_JOINT and each.part not in edited
    )
    unrated = tuple(name for name in edited if name not in solved)
    not_of_steel = result.life.unrated if result.life else ()
    return Approval(Standing.PASSED, solved=solved, calculated=calculated, unrated=unrated, not_of_steel=not_of_steel)


def _of_estimate(model: Model) -> Approval:
    forecast = Forecast.by_closed_forms(under_drive(model))
    if not forecast.found.passed:
        return Approval(Standing.FAILED, f"this design fails its estimate ({forecast.found.governing.name}): {_DO_NOT}")
    as_made = judged_as_made(forecast)
    if not as_made.passed:
        return _fails_as_made(as_made.governing.name)
    if not cache.works():
        return Approval(
            Standing.UNCHECKED,
            f"no check can be remembered for the drawings, since {cache.cache_folder()} cannot be written: "
            "name another folder in CLUTCHWORK_CACHE, run `check`, and export again",
        )
    return Approval(
        Standing.UNCHECKED, "this design is unchecked: run `check` before anything is made, and export again"
    )


def _fails_as_made(governing: str) -> Approval:
    return Approval(Standing.FAILS_AS_MADE, f"this design fails at its drawings' tolerances ({governing}): {_DO_NOT}")
