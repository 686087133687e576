"""The keys of a roller design file."""

from typing import Annotated, Literal

from pydantic import Field

from clutchwork.couplings.common.hubs import Hub
from clutchwork.couplings.parameters import Allowance, Length, Parameters, Table


class Rollers(Table):
    diameter: Annotated[float, Field(ge=2, le=100)]
    length: Length | None = None
    count: Annotated[int, Field(ge=3, le=40)] = 5
    load_sharing: Annotated[float, Field(ge=0.01, le=1)] = 1.0
    crown: Allowance | None = None
    tolerance: Allowance = 0.002
    material: str = "100Cr6"


class Race(Table):
    bore: Length
    diameter: Length | None = None
    tolerance: Allowance = 0.01
    material: str = "100Cr6"


class Ramp(Table):
    kind: Literal["flat", "circular", "logarithmic"] = "flat"
    wedge_angle: Annotated[float, Field(ge=1, le=25)] | None = None
    distance: Length | None = None
    radius: Length | None = None
    tolerance: Allowance = 0.01


class Carrier(Hub):
    material: str = "C45"


class Roller(Parameters):
    rollers: Rollers
    race: Race
    ramp: Ramp = Ramp()
    inner: Hub = Hub()
    carrier: Carrier = Carrier()
