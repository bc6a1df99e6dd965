"""The tutorials, followed as they are written, and the README's figure."""

import os
import re
import subprocess

import pytest
from conftest import COMMAND, ROOT


@pytest.mark.parametrize("name", ["cyclic-test", "seismic-damping", "sensitivity"])
def test_tutorial(name, tmp_path):
    text = (ROOT / f"docs/tutorials/{name}.md").read_text()
    for file, content in re.findall(r"Save this as `(\S+)`:\s+```toml\n(.*?)```", text, re.S):
        (tmp_path / file).write_text(content)
    script = "".join(re.findall(r"```sh\n(.*?)```", text, re.S))
    path = f"{COMMAND.parent}{os.pathsep}{os.environ['PATH']}"
    subprocess.run(["bash", "-ec", script], cwd=tmp_path, env={**os.environ, "PATH": path}, check=True)
    promised = re.findall(r"`(\S+\.(?:html|svg|csv))`", text)
    assert promised and all((tmp_path / file).is_file() for file in promised)


def test_the_readme_shows_the_loops_that_its_command_draws(nailsim, tmp_path):
    nailsim("run", "--example", "thesis-test")
    nailsim("report", "outputs/thesis-test.h5", "--svg", "figures")
    assert (tmp_path / "figures/loops.svg").read_text() == (ROOT / "docs/figures/loops.svg").read_text()
