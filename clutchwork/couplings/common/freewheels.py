"""What a freewheel lists as not checked, unless its design has the table that checks it."""

from clutchwork.couplings.parameters import Parameters


def unless_simulated(p: Parameters) -> tuple[str, ...]:
    return () if p.drive is not None and p.drive.event == "engage" else ("the shock of engaging",)


def unless_overrunning(p: Parameters) -> tuple[str, ...]:
    return () if p.life is not None and p.life.slips else ("the balls on the grooves' edges while it overruns",)
