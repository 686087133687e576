"""Seeded, plausible changes to each family's example design. Some of them conflict, as a user's would."""

import random
from math import pi, sin
from pathlib import Path
from typing import Any, get_args

from clutchwork.couplings import FAMILIES
from clutchwork.inputs.keys import declared_keys, unit_symbol
from clutchwork.inputs.reading import dotted, read_design

DESIGNS = Path(__file__).parents[1] / "designs"

_LEAST_TORQUE = 0.5
_MOST_TORQUE = 20_000


def plausible_values(family: str, seed: int) -> dict[str, Any]:
    """The helical clutch's seeds beyond 15 are its other forms."""
    return (_other_helical if family == "helical" and seed > 15 else _PICKERS[family])(random.Random(seed))


def with_other_ends(family: str, seed: int) -> dict[str, Any]:
    """Those of `plausible_values`, with clamps or flanges for half of the hubs, and discs in half of the limiters."""
    values = plausible_values(family, seed)
    pick = random.Random(f"ends {seed}")
    for key in declared_keys(FAMILIES[family].parameters):
        if key.path[-1] == "end":
            values[key.dotted] = pick.choice(["keyed", *get_args(key.field.annotation)])
    if "limiter" in values.get("mode", ""):
        values["spring.kind"] = pick.choice(["coil", "disc"])
    return values


def values_of_any_size(family: str, seed: int) -> dict[str, Any]:
    """Those of `plausible_values`, scaled to a torque between 0.5 N·m and 20 kN·m.

    Stresses stay as they are if the torque grows as the lengths cubed, and the speed falls as they grow.
    """
    given = dotted(read_design(DESIGNS / f"{family}.toml")) | plausible_values(family, seed)
    torque = _LEAST_TORQUE * (_MOST_TORQUE / _LEAST_TORQUE) ** random.Random(f"size {seed}").random()
    usual_torque = given["load.torque"] or given["star.outer_diameter"] ** 3 / 30_000
    scale = (torque / usual_torque) ** (1 / 3)
    powers = {"mm": 1, "N·m": 3, "rpm": -1}
    for key in declared_keys(FAMILIES[family].parameters):
        power = powers.get(unit_symbol(key.field))
        if power is not None and given.get(key.dotted) is not None:
            given[key.dotted] = float(f"{given[key.dotted] * scale**power:.4g}")
    return given


def _helical(pick: random.Random) -> dict[str, Any]:
    ball = pick.choice([3, 4, 5, 6, 8, 10, 12, 16, 20])
    count = pick.randint(3, 8)
    pitch = round(ball * pick.uniform(4.2, 9))
    mode = pick.choice(["freewheel", "freewheel", "limiter"])
    angle = pick.randrange(15, 65, 5)
    return {
        "mode": mode,
        "friction": pick.choice([0, 0.05, 0.1]),
        "load.torque": round(
            ball**2 * count * pitch * pick.uniform(0.1, 1.5) / (1000 if mode == "freewheel" else 15000), 3
        ),
        "balls.diameter": ball,
        "balls.count": count,
        "balls.pitch_diameter": pitch,
        "balls.load_sharing": pick.choice([0.85, 0.9, 1]),
        "groove.profile": pick.choice(["arc", "arc", "gothic", "vee", "rectangular"]),
        "groove.radius": round(ball * pick.uniform(0.51, 0.56), 3),
        "groove.contact_angle": pick.choice([35, 40, 45, 45, 50, 60, 70]),
        "inner.helix_angle": angle,
        "outer.helix_angle": pick.choice([angle, angle, pick.randrange(0, 60, 5)]),
    }


def _elliptic(pick: random.Random) -> dict[str, Any]:
    ball = pick.choice([5, 6, 8, 10, 12, 16, 20])
    major = round(ball * pick.uniform(2.8, 6))
    return {
        "friction": pick.choice([0, 0.05, 0.1, 0.15]),
        "load.torque": round(ball**2 * major * pick.uniform(0.3, 3) / 1000, 2),
        "balls.diameter": ball,
        "track.semi_major": major,
        "track.semi_minor": round(major - ball * pick.uniform(0.2, 0.75), 1),
        "track.mean_radius": round(major + ball * pick.uniform(1.03, 1.6), 1),
        "groove.profile": pick.choice(["rectangular", "rectangular", "vee", "arc", "gothic"]),
        "cam.cone_angle": pick.choice([25, 30, 40, 45, 45, 55]),
        "spring.kind": pick.choice([None, "coil"]),
        "cam.form": pick.choice(["cone", "wedge"]),
        "driving.bore": None,
    }


def _eccentric(pick: random.Random) -> dict[str, Any]:
    ball = pick.choice([6, 8, 10, 12, 16, 20, 25])
    profile = pick.choice(["vee", "vee", "gothic", "arc"])
    radius = round(ball * pick.uniform(2.5, 5.5))
    return {
        "friction": pick.choice([0, 0.02, 0.04, 0.08]),
        "load.torque": round(ball**2 * radius * pick.uniform(0.2, 2) / 1000, 2),
        "balls.diameter": ball,
        "track.mean_radius": radius,
        "track.eccentricity": round(ball * pick.uniform(0.05, 0.26 if profile == "vee" else 0.15), 2),
        "track.rows": pick.choice([1, 2, 2]),
        "groove.profile": profile,
        "groove.contact_angle": pick.choice([30, 35, 40, 45, 45, 50]),
        "spring.kind": pick.choice(["coil", "coil", "coil", "disc"]),
    }


def _detent(pick: random.Random) -> dict[str, Any]:
    ball = pick.choice([4, 5, 6, 8, 10, 12, 16, 20])
    mode = pick.choice(["ratcheting", "ratcheting", "once-a-turn"])
    pitch = round(ball * pick.uniform(6, 10) * (1 if mode == "ratcheting" else 1.4))
    return {
        "mode": mode,
        "friction": pick.choice([0, 0.05, 0.1, 0.15]),
        "load.torque": round(ball * pitch**2 * pick.uniform(0.2, 1.2) / 1000, 2),
        "balls.diameter": ball,
        "balls.pitch_diameter": pitch,
        "groove.profile": pick.choice(["vee", "vee", "arc", "gothic"]),
        "groove.contact_angle": pick.choice([25, 30, 35, 40, 45]),
        "spring.kind": pick.choice([None, None, "coil"]),
    }


def _star(pick: random.Random) -> dict[str, Any]:
    diameter = pick.choice([50, 60, 80, 100, 140, 200])
    lobes = pick.choice([4, 5, 6, 6, 8, 10])
    span = round(diameter * sin(pi / lobes) * pick.uniform(0.52, 0.68), 1)
    squeeze = span * pick.uniform(0.003, 0.009)
    return {
        "friction": pick.choice([0.05, 0.1, 0.15]),
        "load.torque": None,
        "star.lobes": lobes,
        "star.outer_diameter": diameter,
        "star.span": span,
        "star.rise": round(span * pick.uniform(0.42, 0.62), 1),
        "star.thickness": round(span * pick.uniform(0.012, 0.03), 1),
        "star.width": round(span * pick.uniform(0.3, 1)),
        "star.preload": round(squeeze * pick.uniform(0.3, 0.6), 3),
        "recess.depth": round(squeeze * pick.uniform(0.3, 0.6), 3),
        "recess.radius": None,
    }


def _radial(pick: random.Random) -> dict[str, Any]:
    ball = pick.choice([4, 5, 6, 8, 10, 12])
    mode = pick.choice([*["ring-groove"] * 4, "leaf-spring", "gravity", "centre-hole", "sloping"])
    radius = round(ball * pick.uniform(3, 6))
    values = {"mode": mode, "balls.diameter": ball, "track.seat_radius": radius, "load.torque": ball**2 * radius / 300}
    values["groove.ends"] = pick.choice(["spherical", "spherical", "cylindrical"])
    if mode == "ring-groove":
        values |= {"balls.count": pick.randint(2, 6), "groove.form": pick.choice(["straight", "inclined", "arc"])}
    return values


def _rope(pick: random.Random) -> dict[str, Any]:
    rope = pick.choice([3, 4, 6, 8, 12])
    layout = pick.choice(["tangential", "tangential", "chordal"])
    circle = round(rope * pick.uniform(17, 32))
    return {
        "ropes.layout": layout,
        "ropes.diameter": rope,
        "ropes.wire": None,
        "ropes.count": pick.randint(3, 6),
        "pins.outer_circle": circle,
        "pins.inner_circle": None,
        "load.torque": round(rope**2 * circle * pick.uniform(0.02, 0.15)),
    }


def _roller(pick: random.Random) -> dict[str, Any]:
    roller = pick.choice([4, 5, 6, 8, 12, 20])
    bore = round(roller * pick.uniform(6, 10))
    return {
        "rollers.diameter": roller,
        "rollers.length": round(roller * pick.uniform(1, 3)),
        "rollers.count": pick.randint(3, 8),
        "race.bore": bore,
        "ramp.kind": pick.choice(["flat", "circular", "logarithmic"]),
        "ramp.wedge_angle": pick.choice([4, 6, 7, 8, 10]),
        "load.torque": round(roller**2 * bore * pick.uniform(0.004, 0.02), 1),
    }


def _other_helical(pick: random.Random) -> dict[str, Any]:
    values = _helical(pick)
    form = pick.choice(["two-way-limiter", "safety-freewheel", "cone"])
    values |= {"groove.contact_angle": pick.choice([40, 45, 50]), "outer.helix_angle": pick.choice([30, 40, 45])}
    values |= {"inner.helix_angle": 0 if form == "two-way-limiter" else values["outer.helix_angle"]}
    values["load.torque"] = values["balls.diameter"] ** 2 * values["balls.pitch_diameter"] / 2000
    if form == "cone":
        return values | {
            "mode": "freewheel",
            "cone.angle": pick.randint(0, 14),
            "cone.ring": pick.choice(["wide", "narrow"]),
        }
    return values | {"mode": form, "balls.count": min(values["balls.count"], 5)}


_PICKERS = {
    "helical": _helical,
    "elliptic": _elliptic,
    "eccentric": _eccentric,
    "star": _star,
    "radial": _radial,
    "rope": _rope,
    "roller": _roller,
    "detent": _detent,
}
