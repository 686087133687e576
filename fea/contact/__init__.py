"""Contact at points, by `point.press`, and along lines, by `line.press_lines`. Both give a `ContactSolution`."""
