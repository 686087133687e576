"""What a user asks of `size`, and the design and the duty that follow from that."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from clutchwork.core.errors import InputError
from clutchwork.inputs.model import Model
from clutchwork.inputs.statement import Statement
from clutchwork.sizing.duty import Duty, duty_of, with_tolerances_stated
from clutchwork.sizing.starts import starting_design


@dataclass(frozen=True)
class Request:
    """The `options` replace the keys of the table [size], and `torque` and `safety` those of [load]."""

    statement: Statement
    options: Mapping[str, Any]
    torque: float | None
    safety: float | None

    def resolved(self) -> tuple[Model, Duty]:
        starting = starting_design(self.statement, self.options, self.torque)
        model = with_tolerances_stated(without_solids(starting.model))
        return model, duty_of(model, self.options, self.torque, self.safety, starting.lent)


def without_solids(model: Model) -> Model:
    if model.solids:
        raise InputError(
            f"{model.statement.source}: `size` changes the parts, so [solids] would no longer fit. Leave that table "
            "out, and edit the sized parts"
        )
    return model
