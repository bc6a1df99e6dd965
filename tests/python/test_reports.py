"""Reports as a browser lays them out, and the schema as an editor reads it."""

import json
import re
import shutil
import subprocess
import tomllib
import urllib.parse
from collections.abc import Callable
from pathlib import Path
from xml.etree import ElementTree

import h5py
import jsonschema
import pytest
from conftest import ROOT

Command = Callable[..., str]

SCENARIOS = sorted((ROOT / "scenarios").glob("*.toml"))

# Counts the figures, and lists the texts that leave their figure or touch another text.
AUDIT = """<script>
const faults = [], figures = document.querySelectorAll("svg");
for (const figure of figures) {
  const frame = figure.getBoundingClientRect();
  const texts = [...figure.querySelectorAll("text")].map(text => [text.textContent, text.getBoundingClientRect()]);
  texts.forEach(([words, a], index) => {
    if (a.left < frame.left || a.right > frame.right || a.top < frame.top || a.bottom > frame.bottom)
      faults.push(words);
    for (const [other, b] of texts.slice(index + 1))
      if (a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom) faults.push([words, other]);
  });
}
document.body.textContent = JSON.stringify([figures.length, faults]);
</script>"""


def audit(folder: Path, pages: list[str]) -> list:
    """Loads the pages as one, without the policy that would forbid the audit's script."""
    html = "".join(re.sub("<meta http-equiv[^>]*>", "", page) for page in pages)
    (folder / "audit.html").write_text(html + AUDIT)
    options = ["--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking", "--dump-dom"]
    command = ["chromium", *options, f"--user-data-dir={folder}/profile", (folder / "audit.html").as_uri()]
    dom = subprocess.run(command, capture_output=True, text=True, timeout=120, check=True).stdout
    return json.loads(re.search("<body>(.*)</body>", dom, re.S)[1])


def test_no_text_is_clipped_or_overlaps_in_any_shipped_report(nailsim: Command, tmp_path: Path) -> None:
    for scenario in SCENARIOS:
        is_sampled = "samples" in tomllib.loads(scenario.read_text()).get("study", {})
        nailsim("run", scenario, *(["--set", "study.samples=8"] if is_sampled else []))
    long_name = "outputs/" + "A VERY LONG NAME " * 8 + ".h5"
    shutil.copy(tmp_path / "outputs/gap-joint.h5", tmp_path / long_name)
    nailsim("report", "outputs/thesis-test.h5", long_name, "outputs/earthquake.h5")
    pages = [page.read_text() for page in (tmp_path / "outputs").glob("*.html")]
    assert len(pages) == len(SCENARIOS) + 1
    for page in pages:
        links = re.findall('href="data:image/svg\\+xml,([^"]*)"', page)
        assert 0 < len(links) == page.count("<svg") == page.count("href=")
        for svg in map(urllib.parse.unquote, links):
            assert svg in page and not re.search(r"NaN|\binf\b", svg)
            ElementTree.fromstring(svg)
    assert audit(tmp_path, pages) == [sum(page.count("<svg") for page in pages), []]


def test_a_saved_figure_is_xml_whatever_its_result_is_called(nailsim: Command, tmp_path: Path) -> None:
    odd_name = "<a>&\"'\x01\x1b\uffff]]>"
    for name in (odd_name, "plain"):
        shutil.copy(ROOT / "tests/formats/1/reduction.h5", tmp_path / f"{name}.h5")
    nailsim("report", f"{odd_name}.h5", "plain.h5", "--svg", "figures")
    links = re.findall('href="data:image/svg\\+xml,([^"]*)"', (tmp_path / "overlay.html").read_text())
    saved = [figure.read_text() for figure in (tmp_path / "figures").iterdir()]
    assert saved and sorted(map(urllib.parse.unquote, links)) == sorted(saved)
    for svg in saved:
        assert "<a>&\"'   ]]>" in "".join(ElementTree.fromstring(svg).itertext())


def test_the_audit_sees_faults(tmp_path: Path) -> None:
    texts = "<text x='5' y='20'>one</text><text x='9' y='24'>two</text><text x='90' y='60'>cut off</text>"
    assert audit(tmp_path, [f"<svg width='100' height='90'>{texts}</svg>"]) == [1, [["one", "two"], "cut off"]]


def test_a_newer_or_foreign_file_is_named(nailsim: Command, tmp_path: Path) -> None:
    shutil.copy(ROOT / "tests/formats/1/result.h5", tmp_path / "newer.h5")
    with h5py.File(tmp_path / "newer.h5", "r+") as newer, h5py.File(tmp_path / "foreign.h5", "w") as foreign:
        newer.attrs["format_version"] = 99
        foreign["slip"] = [1.0, 2.0]
    for command in (["show"], ["report"], ["export", "--csv", "tables"]):
        assert "newer format" in nailsim(*command, "newer.h5", code=2)
        assert "not a nailsim result" in nailsim(*command, "foreign.h5", code=2)


def test_the_schema_takes_good_scenarios_and_refuses_slips(nailsim: Command) -> None:
    schema = json.loads(nailsim("schema"))
    jsonschema.Draft7Validator.check_schema(schema)
    validator = jsonschema.Draft7Validator(schema)
    for scenario in [*SCENARIOS, ROOT / "tests/formats/1/scenario.toml"]:
        validator.validate(tomllib.loads(scenario.read_text()))
    text = (ROOT / "scenarios/earthquake-suite.toml").read_text()
    validator.validate(tomllib.loads(text.replace('kind = "oscillator"', "")))
    for good, bad in [
        ("weight =", "wieght ="),
        ("preset =", "perset ="),
        ("kN-mm", "kN"),
        ("count = 7", "count = '7'"),
    ]:
        with pytest.raises(jsonschema.ValidationError):
            validator.validate(tomllib.loads(text.replace(good, bad)))
