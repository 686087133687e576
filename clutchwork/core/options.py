"""What the commands' options may be. `--help` loads nothing else."""

from typing import Literal

Accuracy = Literal["draft", "standard", "fine"]
Goal = Literal["lightest", "smallest", "pressure"]
Rank = Literal[
    "safety",
    "capacity",
    "torque",
    "pressure",
    "stress",
    "backlash",
    "stiffness",
    "mass",
    "diameter",
    "length",
    "life",
    "wear",
    "shock",
]

TIME_LIMIT = 1800.0  # seconds for one variant of a study; a fine check takes a few minutes
