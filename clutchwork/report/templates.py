"""The pages' templates. Everything that is put into them is escaped."""

from functools import cache
from pathlib import Path

import jinja2

from clutchwork.report import service_wording, wording


@cache
def template(name: str) -> jinja2.Template:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).with_name("pages")),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
    )
    environment.filters.update(
        number=wording.number, factor=wording.factor, uncertainty=wording.uncertainty, comparison=wording.comparison
    )
    environment.filters.update(
        stress_ratio=wording.stress_ratio,
        ratio_name=wording.ratio_name,
        why_safety_differs=wording.why_safety_differs,
        terms_in=wording.terms_in,
    )
    environment.filters.update(lasting=service_wording.lasting)
    return environment.get_template(name)
