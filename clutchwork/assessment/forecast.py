"""How a design fares, and how a variant of it would: within its tolerances, if it has any."""

from dataclasses import dataclass
from functools import cached_property

from clutchwork.assessment.calibration import Calibration
from clutchwork.assessment.extremes import within_tolerances
from clutchwork.assessment.life.fatigue import with_life
from clutchwork.assessment.rated import Effort
from clutchwork.assessment.verdict import Assessment, nominal_estimate
from clutchwork.inputs.model import Model


@dataclass(frozen=True)
class Forecast:
    calibration: Calibration

    @classmethod
    def by_closed_forms(cls, model: Model, effort: Effort = Effort.ALL) -> "Forecast":
        estimate = nominal_estimate(model, effort)
        return cls(Calibration(estimate, estimate))

    @property
    def model(self) -> Model:
        return self.calibration.model

    @cached_property
    def found(self) -> Assessment:
        return within_tolerances(with_life(self.calibration.found), self._judged)

    @property
    def estimate(self) -> Assessment:
        """The design by closed forms, at its nominal friction and spring."""
        return self.calibration.estimate

    def of(self, variant: Model, effort: Effort = Effort.WEAKEST) -> Assessment:
        return within_tolerances(self._judged(variant, effort), self._judged)

    def _judged(self, variant: Model, effort: Effort = Effort.WEAKEST) -> Assessment:
        return with_life(self.calibration.of(variant, effort))


def assess_by_closed_forms(model: Model, effort: Effort = Effort.ALL) -> Assessment:
    return Forecast.by_closed_forms(model, effort).found
