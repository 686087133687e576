import re
import subprocess
import sys

import pytest
from support import ROOT

from clutchwork.couplings import FAMILIES
from clutchwork.pipeline.messages import keys_of

EXAMPLES = re.findall(r"```python\n(.*?)```", (ROOT / "docs" / "python.md").read_text("utf-8"), re.DOTALL)


@pytest.mark.parametrize("example", EXAMPLES, ids=range(len(EXAMPLES)))
def test_the_manuals_python_runs(example, tmp_path):
    done = subprocess.run([sys.executable, "-c", example], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize("family", FAMILIES)
def test_every_key_is_in_the_manual(family):
    text = "".join(
        (ROOT / "docs" / name).read_text("utf-8")
        for name in ("design-files.md", "sizing.md", "tolerances.md", f"{family}.md")
    )
    assert [key for key in keys_of(FAMILIES[family].parameters) if "." in key and f"`{key}`" not in text] == []
