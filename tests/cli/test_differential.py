"""Meshes that meshio and Gmsh write, in each of their formats and variants, come back as the surface that they hold.

The bodies are boxes, so the area, the counts and the area of each group are known. MOTWAVE_SEEDS=100 runs more seeds.
"""
import itertools
import json
import os
import random
import re
import subprocess

import meshio
import numpy as np
import pytest

from program import run

SEEDS = range(int(os.environ.get("MOTWAVE_SEEDS", "1")))

BRICK = [(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0), (0, 0, 1), (1, 0, 1), (1, 1, 1), (0, 1, 1)]
SIDES = [(0, 3, 2, 1), (4, 5, 6, 7), (0, 1, 5, 4), (1, 2, 6, 5), (2, 3, 7, 6), (3, 0, 4, 7)]
SPLITS = {"hexahedron": [range(8)], "wedge": [(0, 1, 2, 4, 5, 6), (0, 2, 3, 4, 6, 7)],
          "tetra": [(0, 1, 2, 6), (0, 2, 3, 6), (0, 3, 7, 6), (0, 7, 4, 6), (0, 4, 5, 6), (0, 5, 1, 6)],
          "quad": SIDES, "triangle": [half for a, b, c, d in SIDES for half in ((a, b, c), (a, c, d))]}
SECOND_ORDER = {"triangle6": ("triangle", "01 12 20"), "quad8": ("quad", "01 12 23 30"),
                "tetra10": ("tetra", "01 12 20 03 13 23")}
SHELLS = ["triangle", "quad"]
LINEAR = SHELLS + ["tetra", "wedge", "hexahedron"]
ALL = LINEAR + list(SECOND_ORDER)


def draw_boxes(rng):
    """The corner and the sides of two boxes apart, in quarters, which every format holds exactly."""
    return [(np.array([8.0 * i, rng.randint(-8, 8) / 4, 0]), np.array([rng.randint(3, 8) / 2 for _ in range(3)]))
            for i in range(2)]


def area_of(sides):
    return 2 * float(sides @ np.roll(sides, 1))


def cells_of(box, kind):
    """The places of each cell's nodes. A box of solids is two bricks, so that it has an inner wall to lose."""
    corner, sides = box
    linear, edges = SECOND_ORDER.get(kind, (kind, ""))
    layers = 1 if linear in SHELLS else 2
    for layer, cell in itertools.product(range(layers), SPLITS[linear]):
        nodes = [corner + sides * np.add(BRICK[i], (0, 0, layer)) / (1, 1, layers) for i in cell]
        nodes += [(nodes[int(a)] + nodes[int(b)]) / 2 for a, b in edges.split()]
        yield [tuple(node) for node in nodes]


def draw_mesh(rng, boxes, kind):
    """Shuffled cells, some twice, in up to three pieces that share no points. Each box is a group."""
    cells = [(group, cell) for group, box in enumerate(boxes, 1) for cell in cells_of(box, kind)]
    cells += rng.sample(cells, rng.randint(0, 2))
    rng.shuffle(cells)
    pieces, numbers, rows = rng.randint(1, 3), {}, []
    for _, cell in cells:
        piece = rng.randrange(pieces)
        rows.append([numbers.setdefault((piece, node), len(numbers)) for node in cell])
    mesh = meshio.Mesh(np.array([node for _, node in numbers]), [(kind, np.array(rows, dtype=np.int32))])
    return mesh, np.array([group for group, _ in cells], dtype=np.int32)


def loosen(rng, path, indent):
    """Adds blank lines, blanks at the ends of lines, and the line ends of other systems."""
    ending = rng.choice(["\n", "\r\n"])
    lines = [" " * rng.choice([0, 0, indent]) + line + rng.choice(["", "", " ", "  " + ending])
             for line in path.read_text().splitlines()]
    path.write_bytes((ending.join(lines) + ending).encode())


def check(path, boxes, groups=None, rng=None):
    """`groups` are the words that choose each box. Refining would show a mid-side node on the wrong edge."""
    chosen = rng.randrange(2) if groups and rng.random() < 0.5 else None
    words = [] if chosen is None else ["--group", groups[chosen]]
    wanted = boxes if chosen is None else [boxes[chosen]]
    info = json.loads(run("info", path, "--json", "--refine", "1", *words).stdout)
    assert info["area_m2"] == pytest.approx(sum(area_of(sides) for _, sides in wanted), rel=1e-5), (path, words)
    counts = [info[key] for key in ("bodies", "genus", "boundary_edges", "junction_edges")]
    assert counts == [len(wanted), 0, 0, 0], (path, words)
    for group, (_, sides) in zip(groups if groups and chosen is None else [], boxes):
        areas = [label["area_m2"] for label in info["labels"]
                 if {group, f"volume {group}"} & set(label["name"].split(","))]
        assert sum(areas) == pytest.approx(area_of(sides), rel=1e-5), (path, group)


# The extension, the writer's options, its kinds of cell, where it keeps groups, and the indent that text may have.
MESHIO = [
    *[("stl", dict(binary=binary), ["triangle"], None, None if binary else 2) for binary in (False, True)],
    *[("ply", dict(binary=binary), SHELLS, None, None if binary else 0) for binary in (False, True)],
    ("obj", {}, SHELLS, None, 2),
    ("off", {}, ["triangle"], None, 2),
    ("mesh", {}, LINEAR, "medit:ref", 2),
    ("meshb", {}, LINEAR, "medit:ref", None),
    ("inp", {}, ALL, "sets", 0),
    *[("bdf", dict(point_format=points, cell_format=cells), LINEAR + ["triangle6", "quad8"], "nastran:ref", 0)
      for points, cells in (("free", "fixed-small"), ("fixed-small", "fixed-small"), ("fixed-large", "fixed-large"))],
    *[("vtk", dict(binary=binary, file_format=version), ALL, "label", None)
      for binary in (False, True) for version in ("vtk42", "vtk51")],
    ("vtu", dict(binary=False), ALL, "label", None),
    *[("vtu", dict(compression=compression), ALL, "label", None) for compression in (None, "zlib", "lzma")],
    *[("msh", dict(binary=binary, file_format="gmsh22"), ALL, "gmsh:physical", None if binary else 0)
      for binary in (False, True)],
    *[("msh", dict(binary=binary, file_format="gmsh"), ALL, None, None if binary else 0) for binary in (False, True)],
]


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("variant", MESHIO, ids=lambda variant: "-".join([variant[0], *map(str, variant[1].values())]))
def test_meshio(tmp_path, variant, seed):
    extension, options, kinds, array, indent = variant
    rng = random.Random(f"{seed} {variant}")
    boxes = draw_boxes(rng)
    mesh, groups = draw_mesh(rng, boxes, rng.choice(kinds))
    if array == "sets":
        mesh.cell_sets = {f"box{group}": [np.flatnonzero(groups == group)] for group in (1, 2)}
    elif array:
        mesh.cell_data = {array: [groups], "gmsh:geometrical": [groups]} if extension == "msh" else {array: [groups]}
    path = tmp_path / f"mesh.{extension}"
    meshio.write(path, mesh, **options)
    if indent is not None:
        loosen(rng, path, indent)
    check(path, boxes, array and (["box1", "box2"] if array == "sets" else ["1", "2"]), rng)


# The name, Gmsh's options, the words that choose each box, and the indent that text may have.
NAMES, NUMBERS = ["left", "right"], ["1", "2"]
GMSH = [
    *[(f"{version}-{binary}.msh", f"Mesh.MshFileVersion = {version}; Mesh.Binary = {binary};", NAMES,
       None if binary else 0) for version, binary in ((2.2, 0), (2.2, 1), (4.0, 0), (4.1, 0), (4.1, 1))],
    *[(f"{binary}.stl", f"Mesh.Binary = {binary};", None, None if binary else 2) for binary in (0, 1)],
    *[(f"{binary}.vtk", f"Mesh.Binary = {binary};", None, None) for binary in (0, 1)],
    *[(f"{fields}.bdf", f"Mesh.BdfFieldFormat = {fields};", None, 0) for fields in (0, 1, 2)],
    ("a.unv", "", NAMES, 0),
    ("a.mesh", "", NUMBERS, 2),
    ("a.inp", "", NAMES, 0),
]


def gmsh_can_write(name, solid, kinds, order):
    """It leaves solids out of STL and wedges out of Medit, and mangles curved quadrilaterals in both."""
    has_curved_quadrilaterals = order == 2 and set(kinds) != {"tetrahedra"}
    lost = {"stl": solid or has_curved_quadrilaterals, "mesh": solid and "wedges" in kinds or has_curved_quadrilaterals}
    return not lost.get(name.split(".")[-1])


def gmsh_script(rng, boxes, solid, kinds, order):
    """Meshes the boxes by extrusion, so that solids are tetrahedra, wedges or bricks."""
    lines = ['SetFactory("OpenCASCADE"); Mesh.MeshSizeMin = 2; Mesh.SaveElementTagType = 2;']
    for i, ((corner, sides), kind) in enumerate(zip(boxes, kinds)):
        recombine = "Recombine;" * (kind != "tetrahedra")
        lines += [f"s = news + 100; Rectangle(s) = {{{corner[0]}, {corner[1]}, 0, {sides[0]}, {sides[1]}}};",
                  "Transfinite Curve{Boundary{Surface{s};}} = 3; Transfinite Surface{s};",
                  "Recombine Surface{s};" * (kind == "bricks"),
                  f"v() = Extrude{{0, 0, {sides[2]}}}{{Surface{{s}}; Layers{{2}}; {recombine}}};",
                  f'Physical Volume("{NAMES[i]}", {i + 1}) = {{v(1)}};' if solid else
                  f'Physical Surface("{NAMES[i]}", {i + 1}) = Abs(Boundary{{Volume{{v(1)}};}});']
    lines += [f"Mesh.SecondOrderIncomplete = {rng.randint(0, 1)}; Mesh {2 + solid}; SetOrder {order};"]
    return lines


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("solid", [False, True])
def test_gmsh(tmp_path, solid, seed):
    rng = random.Random(f"{seed} {solid}")
    boxes = draw_boxes(rng)
    kinds, order = rng.choices(["tetrahedra", "wedges", "bricks"], k=2), rng.randint(1, 2)
    lines = gmsh_script(rng, boxes, solid, kinds, order)
    variants = [variant for variant in GMSH if gmsh_can_write(variant[0], solid, kinds, order)]
    lines += [f'Mesh.Binary = 0; {options} Save "{name}";' for name, options, _, _ in variants]
    lines += [f"Mesh.PartitionCreateGhostCells = {rng.randint(0, 1)}; PartitionMesh {rng.randint(2, 4)};"]
    parts = [(f"parts-{name}", *rest) for name, *rest in variants if re.match(r"(2\.2|4\.1).*msh", name)]
    lines += [f'{options} Save "{name}";' for name, options, _, _ in parts]
    (tmp_path / "boxes.geo").write_text("\n".join(lines) + "\n")
    subprocess.run(["gmsh", "-v", "1", "-parse_and_exit", "boxes.geo"], cwd=tmp_path, check=True)
    for name, _, groups, indent in variants + parts:
        if indent is not None:
            loosen(rng, tmp_path / name, indent)
        check(tmp_path / name, boxes, groups, rng)


@pytest.mark.parametrize("binary", [False, True])
@pytest.mark.parametrize("kind", ["int8", "int16", "int32", "uint8", "uint16", "uint32"])
def test_meshio_labels_of_every_size_of_integer(tmp_path, kind, binary):
    points = [[0.0, 0, 0], [2, 0, 0], [0, 1, 0], [0, -3, 0]]
    mesh = meshio.Mesh(points, [("triangle", [[0, 1, 2], [1, 0, 3]])], cell_data={"label": [np.array([1, 100], kind)]})
    meshio.write(tmp_path / "mesh.vtk", mesh, file_format="vtk51", binary=binary)
    info = json.loads(run("info", tmp_path / "mesh.vtk", "--json", "--group", "100").stdout)
    assert info["area_m2"] == pytest.approx(3)
