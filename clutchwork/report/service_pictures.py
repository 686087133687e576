"""The pictures of life and of transients, as data URLs."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from clutchwork.core.life_results import LifeResult
from clutchwork.core.results import Result
from clutchwork.core.transient_results import Transient
from clutchwork.report.canvas import LINE, data_url, figure, finished, legend_beside, with_legend, wrapped
from clutchwork.report.wording import capacity_name

_MILLISECONDS = 1000
_RED = "#c62828"
_ORANGE = "#e07b00"
_GREY = "#5b6670"
_UPPER = 0.085, 0.57, 0.66, 0.4
_LOWER = 0.085, 0.1, 0.66, 0.4


class Labelled(NamedTuple):
    label: str
    colour: str
    result: Result


def capacity(result: Result, life: LifeResult) -> str:
    axes = with_legend()
    axes.plot(life.capacity.cycles, life.capacity.torque, color=LINE, label=capacity_name(result))
    trips = result.torque.kind == "trip"
    load = result.torque.peak if result.transient and not trips else result.design["load"].get("torque")
    if load is not None:
        axes.plot(life.required_cycles, load, "o", color=_RED, label="The duty that is asked for")
    return _against_cycles(axes)


def capacities(variants: Sequence[Labelled]) -> str | None:
    curves = [(each, each.result.life.capacity) for each in variants if each.result.life is not None]
    if not curves:
        return None
    axes = with_legend()
    for each, curve in curves:
        axes.plot(curve.cycles, curve.torque, color=each.colour, label=wrapped(each.label))
    return _against_cycles(axes)


def _against_cycles(axes: Axes) -> str:
    axes.set(xscale="log", xlabel="Cycles", ylabel="Torque, N·m", ylim=(0, None))
    return finished(axes)


def history(transient: Transient, trip_torque: float | None, max_torque: float | None) -> str:
    made, (torques, speeds) = figure(10, 6, _UPPER, _LOWER)
    time = _MILLISECONDS * transient.time
    for torque, colour, place in (
        (transient.coupling_torque, LINE, "At the coupling"),
        (transient.shaft_torque, _ORANGE, "In the shaft"),
    ):
        peak = int(np.abs(torque).argmax())
        torques.plot(time, torque, color=colour, lw=1, label=f"{place}: peak {abs(torque[peak]):.4g}")
        torques.plot(time[peak], torque[peak], "o", color=colour, mec="black", ms=6, zorder=5)
    if trip_torque is not None:
        torques.axhline(trip_torque, color=_GREY, ls="--", lw=1, label="Trip torque, by statics")
    if max_torque is not None:
        torques.axhline(max_torque, color=_RED, ls="--", lw=1, label="load.max_torque")
    if transient.time_to_trip is not None:
        torques.axvline(_MILLISECONDS * transient.time_to_trip, color=_GREY, ls=":", label="It trips")
    speeds.plot(time, transient.driven_speed, color=_ORANGE, lw=1, label="Driven half")
    speeds.plot(time, transient.motor_speed, color=LINE, label="Motor")
    speeds.plot(time, transient.load_speed, color=_GREY, label="Load")
    torques.set(ylabel="Torque, N·m")
    speeds.set(xlabel="Time, ms", ylabel="Speed, rpm")
    for axes in (torques, speeds):
        axes.grid(alpha=0.3)
        legend_beside(axes)
    return data_url(made)


def histories(variants: Sequence[Labelled]) -> str | None:
    transients = [(each, each.result.transient) for each in variants if each.result.transient is not None]
    if not transients:
        return None
    made, (couplings, shafts) = figure(10, 6, (0.085, 0.57, 0.55, 0.4), (0.085, 0.1, 0.55, 0.4))
    for each, transient in reversed(transients):
        time = _MILLISECONDS * transient.time
        couplings.plot(time, transient.coupling_torque, color=each.colour, lw=0.9, label=wrapped(each.label))
        shafts.plot(time, transient.shaft_torque, color=each.colour, lw=0.9)
    couplings.set(ylabel="At the coupling, N·m")
    shafts.set(xlabel="Time, ms", ylabel="In the shaft, N·m")
    for axes in (couplings, shafts):
        axes.grid(alpha=0.3)
    legend_beside(couplings, reverse=True)
    return data_url(made)
