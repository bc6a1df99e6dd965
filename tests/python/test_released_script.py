"""A script that was written for an earlier release works unchanged."""

import subprocess
import sys
from pathlib import Path

from conftest import ROOT


def test_the_script_of_the_release_c185a1f_passes(tmp_path: Path) -> None:
    subprocess.run([sys.executable, ROOT / "tests/released/script.py"], cwd=tmp_path, check=True)
