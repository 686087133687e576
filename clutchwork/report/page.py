"""report.html: one page, with its pictures and its 3D view inside it."""

from concurrent.futures import ThreadPoolExecutor
from typing import Any

from clutchwork.assessment.outcome import Checked
from clutchwork.core.results import Result
from clutchwork.inputs.reading import dotted
from clutchwork.report import (
    history_pictures,
    pictures,
    scene,
    service_pictures,
    service_wording,
    transient_page,
    wording,
)
from clutchwork.report.close_up import caption, close_up
from clutchwork.report.contact_pictures import contact_stress
from clutchwork.report.cutaway import cutaway
from clutchwork.report.still import still
from clutchwork.report.templates import template
from clutchwork.runtime.cache import cached


def render(checked: Checked) -> str:
    # The model is mostly arrays and compression, which leave Python free to draw the pictures meanwhile.
    with ThreadPoolExecutor(1) as meanwhile:
        model = meanwhile.submit(_verdict_and_model, checked)
        details = _details(checked)
    return template("report.html").render(**model.result(), **details)


def _details(checked: Checked) -> dict[str, Any]:
    result = checked.result
    bodies = checked.bodies
    trip_torque = result.torque.peak if result.torque.kind == "trip" else None
    contact_pictures = [
        contact_stress(contact, solved.mesh, solved.body.material, case.stress)
        for solved in bodies
        for case in solved.cases
        for contact in case.contacts
    ]
    shapes = {part.name: part.shape for part in checked.parts}
    captions = [caption(solved, shapes.get(solved.body.name)) for solved in bodies]
    return dict(
        as_made=list(wording.as_made_rows(result.as_made)) if result.as_made else [],
        failing_as_made=wording.failing_as_made(result),
        sheet=wording.data_sheet(result),
        life=_life(result),
        transient=result.transient and transient_page.section(result.transient, trip_torque, result.design),
        failure=wording.failure,
        peak=wording.peak,
        figures=wording.figures(result),
        torque_curve=pictures.torque_curve(result.torque),
        histories=history_pictures.of_one_design(result),
        contacts=list(zip((c for c in result.contacts if c.fe), contact_pictures, strict=True)),
        parts=list(zip(result.parts, map(pictures.part_stress, bodies), map(close_up, bodies), captions, strict=True)),
        formulas=pictures.formulas(bodies),
        scatters=result.spread and result.spread.figures and pictures.scatters(result.spread),
        convergence=pictures.convergence(result.parts),
        design=[(key, _setting(value)) for key, value in dotted(result.design).items()],
    )


def render_for_notebook(checked: Checked) -> str:
    """The model stands in a frame of its own, so that its script and its styles leave the notebook alone."""
    return template("notebook.html").render(_verdict_and_model(checked))


def _verdict_and_model(checked: Checked) -> dict[str, Any]:
    drawn_from = [(part.name, part.shape, part.poses, part.colour, part.bought) for part in checked.parts]
    return {
        "result": checked.result,
        "headline": wording.headline(checked.result),
        "headline_as_made": wording.headline_as_made(checked.result),
        "library": cached("the viewer's script", scene.library),
        "stresses": scene.stresses(checked.bodies),
        **cached(("cutaway", drawn_from), lambda: _assembly(checked)),
    }


def _assembly(checked: Checked) -> dict[str, Any]:
    """What no load changes."""
    opened = cutaway(checked.parts, checked.facets)
    return {
        "assembly": scene.assembly(opened),
        "still": still(opened),
        "legend": [(shown.name, shown.part.colour) for shown in opened.parts],
    }


def _life(result: Result) -> dict[str, Any] | None:
    if result.life is None:
        return None
    return {
        "lines": list(service_wording.life_lines(result.life, result.for_perfect_parts)),
        "picture": service_pictures.capacity(result, result.life),
    }


def _setting(value: Any) -> str:
    return f"{value:.6g}" if isinstance(value, float) else str(value)
