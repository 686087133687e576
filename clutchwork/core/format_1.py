"""What the labels of the first release meant. Its saved results have no kinds, parts or keys, so they get them here.

This is the only code that reads a label, and these labels can no longer change.
"""

import re

# By the end of a check's name: its kind, and what drives it.
_CHECKS = {
    "finite elements against Hertz": ("self_check", "geometry"),
    "contact pressure": ("contact_pressure", "torque"),
    "stress under the ball": ("subsurface_stress", "torque"),
    "stress under the contact": ("subsurface_stress", "torque"),
    "core stress": ("core_stress", "torque"),
    "patch size": ("patch_size", "torque"),
    "body stress": ("body_stress", "torque"),
    "hoop stress": ("section_stress", "torque"),
    "radial stress": ("section_stress", "torque"),
    "bending stress": ("bending_stress", "torque"),
    "screws: shear stress": ("shear_stress", "torque"),
    "key pressure": ("key_pressure", "torque"),
    "bearing pressure": ("bearing_pressure", "torque"),
    "rope: force": ("breaking_force", "torque"),
    "reverse torque": ("buckling", "torque"),
    "spring: shear stress": ("spring_stress", "spring"),
    "spring: stress": ("spring_stress", "spring"),
    "spring: travel": ("travel", "spring"),
    "working torque": ("working_torque", "torque"),
    "engagement": ("engagement", "speed"),
    "engagement slope": ("engagement", "geometry"),
    "release": ("release", "geometry"),
    "return": ("release", "geometry"),
    "guidance": ("guidance", "geometry"),
    "grip": ("grip", "torque"),
    "rollers' travel": ("travel", "torque"),
}

# Names that do not begin with their part's.
_PARTS = {
    "screws: shear stress": "screw",
    "bolts: bending stress": "bolt",
    "reverse torque": "rope",
    "spring: stress": "disc_spring",
    "spring: travel": "disc_spring",
    "overload spring: shear stress": "overload_spring",
    "overload spring: stress": "overload_spring",
    "overload spring: travel": "overload_spring",
}

FIGURE_KEYS = {
    "balls of a row that carry at the trip torque": "carrying_balls",
    "engagement time, least": "least_engagement_time",
    "engagement time, least wait": "least_engagement_time",
    "engagement time, longest": "longest_engagement_time",
    "engagement time, longest wait": "longest_engagement_time",
    "engagement time, mean over all positions": "mean_engagement_time",
    "engagement turn, least": "least_engagement_turn",
    "engagement turn, least wait": "least_engagement_turn",
    "engagement turn, longest": "longest_engagement_turn",
    "engagement turn, longest wait": "longest_engagement_turn",
    "engagement turn, mean over all positions": "mean_engagement_turn",
    "finite elements against the estimate: trip torque": "trip_torque_against_estimate",
    "finite elements against the hinged arch: seated force": "seated_force_against_arch",
    "finite elements against the hinged arch: trip torque": "trip_torque_against_arch",
    "force in the worst rope": "rope_force",
    "force on a seated tip": "seated_tip_force",
    "force on a tip at full stroke": "tip_force_at_full_stroke",
    "highest speed that engages": "highest_engaging_speed",
    "hinged arch: moment at the crown over the force": "arch_moment",
    "hinged arch: stiffness of a lobe": "arch_stiffness",
    "hinged arch: thrust over the force": "arch_thrust",
    "hinged arch: trip torque": "arch_trip_torque",
    "largest torque backwards": "reverse_torque",
    "least speed that engages": "least_engaging_speed",
    "least trip torque, with the pinch between two balls": "least_trip_torque",
    "load on the thrust bearing": "thrust_bearing_load",
    "overrunning drag, at most": "overrunning_drag",
    "radial float of each cone": "cone_float",
    "rope's length between the pins": "rope_length",
    "shear stress across a ball that carries alone": "ball_shear_stress",
    "spring force at full stroke": "spring_force_at_full_stroke",
    "spring force at full stroke, each": "spring_force_at_full_stroke",
    "spring force at rest": "spring_force_at_rest",
    "spring force at rest, each": "spring_force_at_rest",
    "spring rate": "spring_rate",
    "stroke": "stroke",
    "the source's ring formula for one ball: stress": "ring_stress_by_source",
    "thrust between the halves": "thrust",
    "torque at which the balls start to move": "starting_torque",
    "torque on the lands": "torque_on_lands",
    "torsional stiffness backwards, mean up to it": "reverse_stiffness",
    "trip torque without friction on the bolts": "trip_torque_without_bolt_friction",
    "turn at it": "turn_at_reverse_torque",
    "turn at the rated torque": "turn_at_rated_torque",
    "turn at the trip torque": "turn_at_trip_torque",
    "turn at the working torque": "turn_at_working_torque",
    "wedge angle for the stresses": "wedge_angle_for_stresses",
    "wedge angle, largest": "largest_wedge_angle",
    "wedge angle, largest under load": "largest_wedge_angle_under_load",
    "wedge angle, least": "least_wedge_angle",
}


def meaning_of_check(name: str, steady: bool) -> dict[str, str]:
    """Its kind, its driver and its part."""
    name = re.sub(r" at percentile [\d.]+$", "", name)
    kind, driver = next((meaning for end, meaning in _CHECKS.items() if name.endswith(end)), ("other", "torque"))
    if steady and kind in ("contact_pressure", "core_stress"):
        driver = "spring"
    part = re.split("[ :]", name)[0] if ":" in name else ""
    return {"kind": kind, "driver": driver, "part": _PARTS.get(name, part)}
