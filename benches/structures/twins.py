"""The three scenarios beside this file, built in OpenSeesPy from rigid bars, beams and zero-length springs."""

import math
import os
import tomllib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import openseespy.opensees as ops

Keys = dict[str, Any]
GRAVITY = {"N-mm": 9806.65, "kN-m": 9.80665}
# Pins and ties are springs this stiff, in N/mm, because constraints cannot be chained.
PIN = 1e10


def scenario(name: str) -> Keys:
    return tomllib.loads(Path(__file__).with_name(f"{name}.toml").read_text())


@dataclass
class Twin:
    """A model in OpenSees. With no `angles` its nails are elastic and face along the axes."""

    keys: Keys
    angles: list[float] | None
    tags: int = 0
    nails: list[tuple[int, int]] = field(default_factory=list)
    # The nodes with mass, and each one's mass and height.
    floors: list[int] = field(default_factory=list)
    masses: list[float] = field(default_factory=list)
    heights: list[float] = field(default_factory=list)
    loaded_beams: list[tuple[int, float]] = field(default_factory=list)

    def __post_init__(self) -> None:
        ops.wipe()
        ops.logFile(os.devnull, "-noEcho")
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        self.ground = self.node(0, 0, held=(1, 1, 1))
        structure = self.keys["structure"]
        if structure["kind"] == "frame":
            self.frame(structure)
        elif structure["kind"] == "wall":
            storey = {"height": structure["height"], "mass": structure["mass"], "walls": {"only": 1}}
            self.building({"storeys": [storey], "walls": {"only": structure}})
        else:
            self.building(structure)

    def tag(self) -> int:
        self.tags += 1
        return self.tags

    def node(self, x: float, y: float, held: tuple[int, int, int] = (0, 0, 0)) -> int:
        tag = self.tag()
        ops.node(tag, float(x), float(y))
        if any(held):
            ops.fix(tag, *held)
        return tag

    def point_on(self, bar: int, x: float, y: float) -> int:
        point = self.node(x, y)
        ops.rigidLink("beam", bar, point)
        return point

    def spring(self, first: int, second: int, directions: list[int], stiffness: float, viscosity: float = 0.0) -> None:
        material = self.tag()
        ops.uniaxialMaterial("Elastic", material, float(stiffness), float(viscosity))
        ops.element("zeroLength", self.tag(), first, second, "-mat", *[material] * len(directions), "-dir", *directions)

    def joint(self, count: float) -> int:
        law, material = self.keys["joint"], self.tag()
        if self.angles is None:
            ops.uniaxialMaterial("Elastic", material, float(count * law["K"]))
        else:
            strength, stiffness = float(count * law["yield_load"]), float(count * law["K"])
            ops.uniaxialMaterial("Steel01", material, strength, stiffness, law["hardening"])
        return material

    def nail(self, first: int, second: int, material: int) -> None:
        angle = 0.0 if self.angles is None else self.angles[len(self.nails)]
        axes = (math.cos(angle), math.sin(angle), 0.0, -math.sin(angle), math.cos(angle), 0.0)
        ops.element("zeroLength", self.tag(), first, second, "-mat", material, material, "-dir", 1, 2, "-orient", *axes)
        self.nails.append((first, second))

    def add_mass(self, node: int, mass: float, height: float) -> None:
        ops.mass(node, float(mass), 0.0, 0.0)
        self.floors.append(node)
        self.masses.append(mass)
        self.heights.append(height)

    def panel(self, wall: Keys, left: float, stud: int, count: float) -> None:
        """A pinned parallelogram of rigid bars, with one spring for its shear."""
        right, height, material = left + wall["panel_width"], wall["height"], self.joint(count)

        def spaced(length: float, most: float) -> list[float]:
            return list(np.linspace(0, length, math.ceil(length / most - 0.01) + 1))

        def nail(bar: int, x: float, y: float) -> None:
            self.nail(self.point_on(stud, 0, y), self.point_on(bar, x, y), material)

        plates = {y: self.node((left + right) / 2, y) for y in (0, height)}
        for y, plate in plates.items():
            for x in spaced(right - left, wall["edge_spacing"]):
                nail(plate, left + x, y)
        studs = np.arange(0, wall["length"], wall.get("stud_spacing", math.inf))
        uprights = [(float(x), wall["field_spacing"]) for x in studs if left + 50 < x < right - 50]
        for x, spacing in [*uprights, (left, wall["edge_spacing"]), (right, wall["edge_spacing"])]:
            bar = self.node(x, height / 2)
            for y in spaced(height, spacing)[1:-1]:
                nail(bar, x, y)
            for y, plate in plates.items():
                self.spring(self.point_on(plate, x, y), self.point_on(bar, x, y), [1, 2], PIN)
        self.spring(plates[0], bar, [3], count * wall["G"] * wall["thickness"] * (right - left) * height)

    def building(self, structure: Keys) -> None:
        below, level = self.ground, 0.0
        for index, storey in enumerate(structure["storeys"]):
            level += storey["height"]
            floor = self.node(0, level, held=(0, 1, 1))
            self.add_mass(floor, storey["mass"], level)
            for name, count in storey["walls"].items():
                # The frame only shears, so one rigid stud gives every nail's motion.
                # A support on a bar that also moves gives OpenSees wrong motions in time, so springs hold it.
                wall, stud = structure["walls"][name], self.node(0, 0)
                self.spring(below, stud, [1, 2], PIN)
                self.spring(floor, self.point_on(stud, 0, wall["height"]), [1], PIN)
                for left in np.arange(0, wall["length"], wall["panel_width"]):
                    self.panel(wall, left, stud, count)
            if "joints" in storey:
                ops.element("zeroLength", self.tag(), below, floor, "-mat", self.joint(storey["joints"]), "-dir", 1)
            if structure.get("p_delta") and self.angles is not None:
                carried = GRAVITY[self.keys["units"]] * sum(own["mass"] for own in structure["storeys"][index:])
                self.spring(below, floor, [1], -carried / storey["height"])
            below = floor

    def frame(self, structure: Keys) -> None:
        places = structure["nodes"]
        held = {name: (1, 1, 0) if name in structure["supports"] else (0, 0, 0) for name in places}
        nodes = {name: self.node(x, y, held[name]) for name, (x, y) in places.items()}
        ops.geomTransf("Linear", 1)

        def end(name: str, connection: str | None) -> int:
            if connection is None:
                return nodes[name]
            (x, y), group = places[name], structure["connections"][connection]
            own, ring, material = self.node(x, y), group["rings"][0], self.joint(group["planes"])
            for angle in np.linspace(0, 2 * math.pi, ring["count"], endpoint=False):
                place = (x + ring["radius"] * math.cos(angle), y + ring["radius"] * math.sin(angle))
                self.nail(self.point_on(nodes[name], *place), self.point_on(own, *place), material)
            return own

        for member in structure["members"]:
            ends, tag = (end(member["from"], member.get("start")), end(member["to"], member.get("end"))), self.tag()
            ops.element("elasticBeamColumn", tag, *ends, structure["A"], structure["E"], structure["I"], 1)
            if "load" in member:
                self.loaded_beams.append((tag, member["load"][1]))
        for name, mass in structure["masses"].items():
            self.add_mass(nodes[name], mass, places[name][1])

    def pattern(self) -> list[float]:
        shares = np.multiply(self.masses, self.heights)
        return list(shares / shares.sum())

    def prepare(self) -> None:
        ops.constraints("Transformation")
        ops.numberer("RCM")
        ops.system("BandGeneral")
        ops.test("NormDispIncr", 1e-6 if self.keys["units"] == "N-mm" else 1e-9, 200)
        ops.algorithm("KrylovNewton")

    def push(self, forces: list[float]) -> None:
        """Adds a pattern of forces on the masses, and readies a static analysis."""
        tag = self.tag()
        ops.timeSeries("Linear", tag)
        ops.pattern("Plain", tag, tag)
        for node, force in zip(self.floors, forces, strict=True):
            ops.load(node, float(force), 0.0, 0.0)
        self.prepare()
        ops.integrator("LoadControl", 1.0)
        ops.analysis("Static")

    def sway(self) -> list[float]:
        return [ops.nodeDisp(node, 1) for node in self.floors]


def analyse(*steps: float) -> None:
    if ops.analyze(*steps) != 0:
        raise RuntimeError("OpenSees did not converge")


def elastic(keys: Keys, forces: list[float] | None = None) -> Twin:
    twin = Twin(keys, None)
    twin.push(forces or twin.pattern())
    analyse(1)
    return twin


def oriented(keys: Keys) -> Twin:
    """The model with each nail's springs turned to its first slip."""
    slips = [np.subtract(ops.nodeDisp(second), ops.nodeDisp(first)) for first, second in elastic(keys).nails]
    return Twin(keys, [math.atan2(slip[1], slip[0]) for slip in slips])
