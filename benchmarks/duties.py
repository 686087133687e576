"""Takes ten duties, none with a dimension, through `size` and `export`. It prints the table of docs/sizing.md.

python benchmarks/duties.py [FOLDER [NUMBER ...]]
"""

import sys
import time
from pathlib import Path

import clutchwork

DUTIES = (
    ("limiter", 1),
    ("freewheel", 3),
    ("elastic", 8),
    ("limiter", 20),
    ("freewheel", 60),
    ("elastic", 150),
    ("limiter", 300),
    ("freewheel", 600),
    ("elastic", 1000),
    ("limiter", 2000),
)


def duty_file(function: str, torque: float) -> str:
    if function == "limiter":
        return f'function = "limiter"\n[size]\ntrip_torque = {torque}\n'
    return f'function = "{function}"\n[load]\ntorque = {torque}\n'


def row(function: str, torque: float, folder: Path) -> list[str]:
    folder.mkdir(parents=True, exist_ok=True)
    duty = folder / "duty.toml"
    duty.write_text(duty_file(function, torque), encoding="utf-8")
    start = time.perf_counter()
    sized = clutchwork.size(duty, out=folder / "size")
    seconds = f"{time.perf_counter() - start:.0f}"
    winner, *others = sized.contenders
    if winner.option is None:
        reasons = "; ".join(f"{each.name}: {each.limit}" for each in sized.contenders)
        return [function, f"{torque:g}", reasons, "", "", "", seconds]
    clutchwork.export(folder / "size" / "sized.toml", out=folder / "export")
    best = winner.option
    runners_up = [f"{each.name}, {each.option.mass:.3g}" for each in others if each.option is not None]
    size = f"{best.diameter:.0f} × {best.length:.0f}"
    return [function, f"{torque:g}", winner.name, f"{best.mass:.3g}", size, next(iter(runners_up), "none"), seconds]


def main() -> None:
    folder = Path(sys.argv[1] if len(sys.argv) > 1 else "outputs/duties")
    numbers = [int(each) for each in sys.argv[2:]] or range(1, len(DUTIES) + 1)
    print("| Function | N·m | Winner | kg | Ø × length | Next, kg | s |\n|---|---|---|---|---|---|---|")
    for number in numbers:
        function, torque = DUTIES[number - 1]
        print("|", " | ".join(row(function, torque, folder / f"{function}-{torque}")), "|", flush=True)


if __name__ == "__main__":
    main()
