"""MSH files in each version give the right body, or a refusal that names the place."""
import math
import re
import struct

import gmsh
import pytest
from pytest import approx

from modelling import fresh_gmsh, info, save, shape_of  # noqa: F401
from program import run

model, occ = gmsh.model, gmsh.model.occ
every_version = pytest.mark.parametrize("version, binary", [(2.2, 0), (2.2, 1), (4.0, 0), (4.1, 0), (4.1, 1)])


def mesh_two_boxes(dimension):
    occ.addBox(0, 0, 0, 1, 1, 1)
    occ.addBox(3, 0, 0, 2, 2, 2)
    occ.synchronize()
    gmsh.option.setNumber("Mesh.MeshSizeMin", 0.7)
    gmsh.option.setNumber("Mesh.MeshSizeMax", 0.7)
    model.mesh.generate(dimension)


def assert_two_boxes(path):
    found = info(path)
    assert shape_of(found) == (2, 0, 0)
    assert found["area_m2"] == approx(30)


@every_version
@pytest.mark.parametrize("ghosts", [0, 1])
@pytest.mark.parametrize("grouped", [False, True])
def test_partitions_and_groups_lose_no_body_and_add_no_wall(tmp_path, version, binary, ghosts, grouped):
    mesh_two_boxes(3)
    if grouped:
        model.setPhysicalName(3, model.addPhysicalGroup(3, [1, 2]), "both")
        model.setPhysicalName(3, model.addPhysicalGroup(3, [2]), "large")
    gmsh.option.setNumber("Mesh.PartitionCreateGhostCells", ghosts)
    model.mesh.partition(3)
    path = save(tmp_path / "a.msh", MshFileVersion=version, Binary=binary)
    assert_two_boxes(path)
    if grouped:
        found = info(path, "--group", "large")
        assert shape_of(found) == (1, 0, 0) and found["area_m2"] == approx(24)


@every_version
def test_comments_copies_and_parameters_change_nothing(tmp_path, version, binary):
    mesh_two_boxes(2)
    path = save(tmp_path / "a.msh", MshFileVersion=version, Binary=binary, SaveParametric=1)
    comment = b"\n$Comments\n$Nodes\nare below\n$EndComments\n\n"
    path.write_bytes(2 * (comment + path.read_bytes()))
    assert_two_boxes(path)


@every_version
def test_sections_that_come_again_are_added(tmp_path, version, binary):
    mesh_two_boxes(2)
    halves = []
    for volume in 1, 2:
        model.removePhysicalGroups()
        model.addPhysicalGroup(2, [abs(tag) for _, tag in model.getBoundary([(3, volume)])], 1)
        if version < 3 and volume == 2:  # Gmsh numbers each MSH 2 file from 1.
            break
        halves.append(save(tmp_path / "a.msh", MshFileVersion=version, Binary=binary).read_bytes())
    if version < 3:
        nodes = [(1001, 5, 0, 0), (1002, 13, 0, 0), (1003, 5, 6, 0)]
        corners = tuple(node[0] for node in nodes)
        if binary:
            more = b"".join(struct.pack("=i3d", *node) for node in nodes), struct.pack("=7i", 2, 1, 0, 999, *corners)
        else:
            more = b"\n".join(b"%d %g %g %g" % node for node in nodes), b"999 2 0 %d %d %d" % corners
        halves.append(b"$Nodes\n3\n%b\n$EndNodes\n$Elements\n1\n%b\n$EndElements\n" % more)
    (tmp_path / "a.msh").write_bytes(halves[0] + halves[1][halves[1].index(b"$Nodes"):])
    found = info(tmp_path / "a.msh")
    assert found["bodies"] == 2 and found["area_m2"] == approx(30)


@every_version
@pytest.mark.parametrize("fault", ["node", "element", "NaN"])
def test_a_nan_or_a_repeated_number_is_refused_with_its_place(tmp_path, version, binary, fault):
    surface = model.addDiscreteEntity(2)
    model.mesh.addNodes(2, surface, [1, 2, 3, 4], [0, 0, 0, 1, 0, 0, 0, 1, 0, 0.625, 0.75, 0])
    model.mesh.addElementsByType(surface, 2, [1, 2], [1, 2, 3, 2, 4, 3])
    path = save(tmp_path / "a.msh", MshFileVersion=version, Binary=binary)
    whole = "Q" if version > 4 else "i"
    if binary:
        element = (2, 2, 4, 3) if version > 4 else (2, 0, 1, 2, 4, 3)
        node = struct.pack("=Qd", 4, 0) if version > 4 else struct.pack("=id", 4, 0.625)
        old = {"NaN": struct.pack("=d", 0.625), "node": node,
               "element": struct.pack(f"={len(element)}{whole}", *element)}
        new = struct.pack("=d", math.nan) if fault == "NaN" else struct.pack("=" + whole, 1)
    else:
        old = {"NaN": b"0.625", "node": b"4\n0 0 0" if version > 4 else b"4 0.625",
               "element": b"2 2 4 3" if version > 3 else b"2 2 2 0 1 2 4 3"}
        new = b"nan  " if fault == "NaN" else b"1"
    content = path.read_bytes()
    place = content.rindex(old[fault])
    path.write_bytes(content[:place] + new + content[place + len(new):])
    where = f"byte {place}" if binary else "line %d" % (content[:place].count(b"\n") + 1)
    what = "has a coordinate that is not finite" if fault == "NaN" else f"repeats the {fault} number 1"
    assert f"{where} {what}" in re.sub(r"\s+", " ", run("info", path, status=2).stderr)


def test_groups_may_share_an_entity(tmp_path):
    path = tmp_path / "a.msh"
    path.write_text("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n4\n1 0 0 0\n2 1 0 0\n3 0 1 0\n4 2 2 0\n$EndNodes\n"
                    "$Elements\n2\n1 2 2 7 0 1 2 3\n2 2 2 8 0 2 4 3\n$EndElements\n")
    assert [info(path, "--group", group)["area_m2"] for group in "78"] == [0.5, 1.5]


@pytest.mark.parametrize("options", [{}, {"ElementOrder": 3}, {"RecombineAll": 1}, {"MshFileVersion": 2.2},
                                     {"RecombineAll": 1, "SecondOrderIncomplete": 1}, {"dimension": 3}])
def test_refinement_follows_curved_cells(tmp_path, options):
    options = {"ElementOrder": 2, "MeshSizeMin": 50, "MeshSizeMax": 50, "dimension": 2, **options}
    occ.addSphere(0, 0, 0, 100)
    occ.synchronize()
    dimension = options.pop("dimension")
    model.addPhysicalGroup(dimension, [1])
    for name, value in options.items():
        gmsh.option.setNumber(f"Mesh.{name}", value)
    model.mesh.generate(dimension)
    path = save(tmp_path / "a.msh")
    errors = [1 - info(path, "--units", "cm", *finer)["area_m2"] / (4 * math.pi)
              for finer in ([], ["--refine", "2"], ["--longest-edge", "0.15"])]
    assert errors[0] > 0.025 and max(map(abs, errors[1:])) < 0.004
