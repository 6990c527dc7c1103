/* The groups of each format become labels. */
#include <stdio.h>

#include "io/files.h"

/** `expected` lists each label that is in use as "name=area" or "name~length", with a space after each. */
static void assert_labels(const char *path, const char *options, const char *expected) {
    mw_surface *surface = NULL;
    assert_ok(read_with(path, options, &surface));
    char found[512] = "";
    for (size_t label = 0; label < mw_surface_label_count(surface); label++) {
        const char *name = mw_surface_label_name(surface, label);
        const double area = mw_surface_label_area(surface, label), length = mw_surface_label_length(surface, label);
        if (area > 0) {
            (void)snprintf(found + strlen(found), sizeof found - strlen(found), "%s=%g ", name, area);
        }
        if (length > 0 && label > 0) {
            (void)snprintf(found + strlen(found), sizeof found - strlen(found), "%s~%g ", name, length);
        }
    }
    assert_string_equal(found, expected);
    mw_surface_destroy(surface);
}

static void gmsh_gives_its_physical_groups(void **state) {
    (void)state;
    assert_labels(fixture("4.1-text.msh"), "", "=22 ");
    assert_labels(fixture("box.step"), "", "=2.2e-05 ");
    assert_labels(fixture("tetrahedra.msh"), "", "volume 1=22 ");
    assert_labels(fixture("groups.msh"), "", "2,côté,volume 1=6 côté,volume 1=3 ");
    assert_labels(fixture("groups.msh"), "group=2", "2,côté,volume 1=6 ");
    assert_labels(fixture("curves.msh"), "refine=1", "2,core,côté,volume 1=6 core,côté,volume 1=3 feed; left~3 ");
    assert_labels(fixture("groups.unv"), "", "PhysicalSurface2,PhysicalVolume1,côté=6 PhysicalVolume1,côté=3 ");
}

static void a_script_gives_a_face_the_volumes_on_both_sides(void **state) {
    (void)state;
    const char *script = save_text("two.geo", "SetFactory(\"OpenCASCADE\");\n"
                                              "Box(1) = {0, 0, 0, 1, 1, 1}; Box(2) = {1, 0, 0, 2, 1, 1}; Coherence;\n"
                                              "Physical Volume(\"a\") = {1}; Physical Volume(\"b\") = {2};\n"
                                              "Physical Curve(\"gap\") = {1};\n");
    assert_labels(script, "allow-scripts=yes mesh-size=0.5", "a=5 a,b=1 b=9 gap~1 ");
}

static void obj_gives_objects_groups_and_lines(void **state) {
    (void)state;
    const char *path = save_text("sheet.obj", "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 3 0 0\nv 3 1 0\nv 1 0 0\n"
                                              "l 1 4\ng left wing \nf 1 2 3 4\no tail\nf 2 5 6\ng fin, top\nf 2 6 3\n"
                                              "o\ng feed\nl -1/1 3 6\n");
    const char *labels = "feed~3 fin; top,tail=1 left wing=1 tail=1 ";
    assert_labels(path, "", labels);
    assert_labels(path, "remesh=yes mesh-size=0.3", labels);
    assert_labels(path, "longest-edge=0.4", labels);
    assert_labels(path, "units=cm group=tail", "feed~0.03 fin; top,tail=0.0001 tail=0.0001 ");
    assert_unreadable(save_text("line.obj", "v 0 0 0\nv 1 0 0\nv 1 1 0\nf 1 2 3\nl 1 4\n"), "line 5 uses a point");
}

#define FACET(a, b, c) "facet normal 0 0 1\nouter loop\nvertex " a "\nvertex " b "\nvertex " c "\nendloop\nendfacet\n"
#define LOWER FACET("0 0 0", "1 0 0", "1 1 0")
#define UPPER FACET("0 0 0", "1 1 0", "0 2 0")

static void text_stl_gives_its_solids(void **state) {
    (void)state;
    assert_labels(
        save_text("two.stl", "SOLID Left Wing\r\n" LOWER UPPER "ENDSOLID\nsolid tip\n" UPPER "endsolid tip\n"), "",
        "Left Wing=0.5 Left Wing,tip=1 ");
    assert_labels(save_text("bare.stl", "solid\n" LOWER "endsolid\n"), "", "=0.5 ");
    assert_labels(fixture("binary.stl"), "", "=22 ");
}

#define GRIDS "GRID,1,,0.,0.,0.\nGRID,2,,1.,0.,0.\nGRID,3,,0.,1.,0.\nGRID,4,,0.,0.,2.\nGRID,5,,0.,0.,-1.\n"

static void nastran_gives_its_properties(void **state) {
    (void)state;
    assert_labels(save_text("shells.bdf", GRIDS "CTRIA3,1,10,1,2,3\nCTRIA3,2,9,1,2,4\nCTRIA3,3,,1,2,5\nENDDATA\n"), "",
                  "=0.5 9=1 10=0.5 ");
    assert_labels(save_text("wall.bdf", GRIDS "CTRIA3,1,7,1,2,3\nCTETRA,2,1,1,2,3,4\nCTETRA,3,2,1,3,2,5\nENDDATA\n"),
                  "", "7,volume 1,volume 2=0.5 ");
}

static void unv_gives_its_groups_or_else_its_materials(void **state) {
    (void)state;
    assert_labels(SAMPLES "/../tests/fuzz/seeds/groups.unv", "", "7=1.5 feed gap~1 wing left=1 ");
    assert_labels(save_text("a.unv", "-1\n2411\n1 1 1 1\n0 0 0\n2 1 1 1\n2 0 0\n3 1 1 1\n0 1 0\n-1\n"
                                     "-1\n2412\n1 91 1 100 7 3\n1 2 3\n-1\n"),
                  "group=100", "100=1 ");
}

static void vtk_gives_a_cell_array(void **state) {
    (void)state;
    const char *const arrays[] = {"label", "gmsh:physical", "CellEntityIds", "other"};
    for (size_t i = 0; i < COUNT(arrays); i++) {
        (void)snprintf(bytes, sizeof bytes,
                       "# vtk DataFile Version 3.0\nsquare\nASCII\nDATASET POLYDATA\nPOINTS 4 float\n"
                       "0 0 0 1 0 0 1 1 0 0 2 0\nLINES 1 4\n3 0 1 2\nPOLYGONS 2 8\n3 0 1 2\n3 0 2 3\n"
                       "CELL_DATA 3\nSCALARS %s int\nLOOKUP_TABLE default\n4 7 -1\n",
                       arrays[i]);
        assert_labels(save_text("square.vtk", bytes), "", i < 3 ? "=1 4~2 7=0.5 " : "=1.5 ");
    }
    assert_labels(save_text("named.vtk", "# vtk DataFile Version 3.0\nnamed\nASCII\nDATASET POLYDATA\n"
                                         "FIELD FieldData 1\nlabel_names 1 2 string\nrest\nwing\n\nPOINTS 3 float\n"
                                         "0 0 0 1 0 0 1 1 0\nPOLYGONS 1 4\n3 0 1 2\n"
                                         "CELL_DATA 1\nSCALARS label int\nLOOKUP_TABLE default\n1\n"),
                  "", "wing=0.5 ");
}

static void a_missing_place_for_the_surface_is_refused(void **state) {
    (void)state;
    assert_refused(mw_surface_read(fixture("groups.msh"), NULL, NULL, NULL, &error), MW_BAD_INPUT, "surface");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gmsh_gives_its_physical_groups),
        cmocka_unit_test(a_script_gives_a_face_the_volumes_on_both_sides),
        cmocka_unit_test(obj_gives_objects_groups_and_lines),
        cmocka_unit_test(text_stl_gives_its_solids),
        cmocka_unit_test(nastran_gives_its_properties),
        cmocka_unit_test(unv_gives_its_groups_or_else_its_materials),
        cmocka_unit_test(vtk_gives_a_cell_array),
        cmocka_unit_test(a_missing_place_for_the_surface_is_refused),
    };
    return cmocka_run_group_tests(tests, enter_folder, remove_folder);
}
