"""transient.html: the page of `simulate`."""

from typing import Any

from clutchwork.core.transient_results import Simulated, Transient
from clutchwork.report import service_pictures, service_wording
from clutchwork.report.templates import template


def render(simulated: Simulated) -> str:
    return template("transient.html").render(
        simulated=simulated,
        headline=service_wording.headline(simulated),
        transient=section(simulated.transient, simulated.trip_torque, simulated.design),
    )


def section(transient: Transient, trip_torque: float | None, design: dict[str, Any]) -> dict[str, Any]:
    """What the template of that section needs, here and in a report."""
    return {
        "event": transient.event,
        "lines": list(service_wording.transient_lines(transient)),
        "picture": service_pictures.history(transient, trip_torque, design["load"].get("max_torque")),
    }
