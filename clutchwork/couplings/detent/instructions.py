"""How a detent is put together, set and mounted."""

from clutchwork.couplings.common.instructions import BOTH_WAYS, Adjustment, Instructions, mountings_of
from clutchwork.couplings.detent.layout import Layout
from clutchwork.couplings.detent.stacks import set_gap

_SWITCHING = 0.6  # of the stroke; well past the trip, and well short of the end


def instructions(layout: Layout) -> Instructions:
    driven = layout.driven
    screws = driven.screws
    finish = ", and finish its bore" if driven.stock_bush is None else ""
    _, hole_end = screws.heights
    sprocket = (
        f"a sprocket or pulley with a bore of Ø{2 * driven.spigot:g} H7. It is held by {screws.count} threads "
        f"M{screws.diameter:g} on Ø{2 * screws.circle:g}, with screws of class 8.8 that enter no more than "
        f"{hole_end - driven.flange - screws.diameter / 4:.2g}. They are not in the parts list"
    )
    stroke = layout.climb.stroke
    return Instructions(
        steps=(
            f"Press the {{bush}} into the {{driven}}, {driven.bush.start - driven.back:g} below its back{finish}.",
            "Slide that on the short end of the {driving}, seats first. Add the {thrust_bearing} and the "
            "{thrust_collar}.",
            f"Run a {{bearing_nut}} up until a feeler gauge finds {set_gap(layout).size} between the two flanges, "
            "while the driven one is pressed on its bearing. Lock it with the second, and gauge again.",
            "Stand it on that end, and turn the flange until all the seats show in the holes. Put a {ball} with "
            "{lubricant} in each.",
            f"Put on the {{pressure_ring}}, polished face first, the {{{layout.pack.name}}} and the {{spring_seat}}."
            f"{layout.pack.stacking('the pressure ring')} Run an {{adjusting_nut}} up until it touches. Set it by the "
            "table, and lock it with the second.",
            f"As it trips, the pressure ring moves by {stroke:.2g} towards the spring. Set a switch at its rim to stop "
            f"the motor at {_SWITCHING * stroke:.2g}.",
        ),
        direction=BOTH_WAYS,
        working_surfaces="the seats, the balls, their holes and the springs",
        bearings=f"the thrust bearing{' and the bush' if driven.stock_bush is None else ''}",
        closure="Narrow gaps cover the balls, and open as it trips. Fit a guard, and add {lubricant} at the gaps",
        mountings=(*mountings_of(layout.end), ("driven", sprocket)),
        alignment=(
            "It sits on one shaft, which must reach under the driven flange. The bush is checked for a pull of twice "
            "the trip torque over the driven flange's radius. Keep the chain or belt beside the flange."
        ),
        adjustment=Adjustment(free_length=layout.pack.free_length, pitch=layout.sleeve.thread.pitch),
    )
