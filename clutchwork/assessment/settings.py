"""Tries each row of the tables of settings and frictions on the design."""

from collections.abc import Iterator
from dataclasses import replace

from clutchwork.assessment.forecast import Forecast
from clutchwork.core.checks import SHAFT, SOLID, Kind, governing_of
from clutchwork.core.errors import InputError
from clutchwork.core.results import AtFriction, Setting


def tried_settings(forecast: Forecast) -> Iterator[Setting]:
    """Each names the check that it would fail."""
    for setting in forecast.found.evidence.analysis.torque.settings():
        yield replace(setting, fails=_failure(setting, forecast))


def tried_frictions(forecast: Forecast) -> Iterator[AtFriction]:
    """The statics give a trip torque even where the parts cannot work. Such a row is left out."""
    for row in forecast.found.evidence.analysis.torque.frictions():
        if row.trip_torque is None or forecast.model.works_at(row.friction):
            yield row


def _failure(setting: Setting, forecast: Forecast) -> str:
    """A lower setting suits a lower working torque. The spring stays the one that is fitted, with its free length."""
    model = forecast.model
    try:
        variant = forecast.of(model.with_parameters(model.parameters.with_preload(setting.preload)))
    except InputError:
        return "the parts cannot work so"
    failed = [check for check in variant.checks if not check.passed]
    of_the_setting = [
        check for check in failed if check.kind is not Kind.WORKING_TORQUE and check.site not in (SOLID, SHAFT)
    ]
    return governing_of(of_the_setting).name if of_the_setting else ""
