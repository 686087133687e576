"""Fills in the keys that a star design leaves out."""

from math import ceil

from clutchwork.couplings.common.hubs import Hub
from clutchwork.couplings.star.layout import bore_of, groove_radius, screw_of, strip_of
from clutchwork.couplings.star.parameters import Star
from clutchwork.mechanics.stock import SHAFTS


def complete(p: Star) -> Star:
    strip, bore = strip_of(p), bore_of(p)
    recess = p.recess.with_defaults(radius=round(min(1.8 * strip.tip_radius, 0.85 * bore), 1))
    room = groove_radius(p, strip) - 0.5
    fitting = (s for s in SHAFTS if s <= 0.3 * strip.outer_diameter and Hub(bore=s).radius <= room)
    inner = p.inner.completed("inner", max(fitting, default=0))
    outer = p.outer.with_defaults(bore=inner.bore, diameter=float(ceil(2.04 * bore + 4.5 * screw_of(p))))
    p = p.replaced(
        load=p.load.completed(needed=False),
        recess=recess.with_defaults(edge_radius=round(recess.radius / 6, 2)),
        inner=inner,
        outer=outer.completed("outer", 0),
    )
    return p.with_materials("star", "inner", "outer", "keys")
