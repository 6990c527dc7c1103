/* What becomes of a file's cells, whatever its format: skins, curved edges, groups and units. */
#include <stdio.h>

#include "io/files.h"

#define SEED(name) SAMPLES "/../tests/fuzz/seeds/" name

static void assert_surface(const char *path, const char *options, double area, size_t bodies, size_t junctions) {
    mw_surface *surface = NULL;
    assert_ok(read_with(path, options, &surface));
    assert_near(mw_surface_area(surface) / area, 1, 1e-12);
    assert_int_equal(mw_surface_body_count(surface), bodies);
    assert_int_equal(mw_surface_junction_edge_count(surface), junctions);
    mw_surface_destroy(surface);
}

#define CUBE                                                                                           \
    "GRID,1\nGRID,2,,1.\nGRID,3,,1.,1.\nGRID,4,,,1.\nGRID,5,,,,1.\nGRID,6,,1.,,1.\nGRID,7,,1.,1.,1.\n" \
    "GRID,8,,,1.,1.\n"
#define BRICK "CHEXA,1,1,1,2,3,4,5,6,7,8\n"

static void repeated_and_collapsed_cells_keep_their_skin(void **state) {
    (void)state;
    save_text("twice.bdf", CUBE BRICK "CHEXA,2,2,5,8,7,6,1,4,3,2\n");
    assert_surface("twice.bdf", "", 6, 1, 0);
    assert_surface("twice.bdf", "group=2", 6, 1, 0);
    assert_surface(save_text("wedges.bdf", CUBE "CHEXA,1,1,1,2,3,3,5,6,7,7\nCPENTA,2,1,1,3,4,5,7,8\n"), "", 6, 1, 0);
}

static void a_solid_with_no_surface_cells_is_kept_beside_a_sheet(void **state) {
    (void)state;
    save_text("fin.bdf", CUBE BRICK "GRID,9,,2.\nCTRIA3,2,5,2,6,9\nENDDATA\n");
    assert_surface("fin.bdf", "", 6.5, 1, 1);
    assert_string_equal(warning, "");
    assert_surface("fin.bdf", "group=5", 0.5, 1, 0);
    assert_surface(save_text("side.bdf", CUBE BRICK "CTRIA3,2,5,1,2,3\nENDDATA\n"), "", 0.5, 1, 0);
    assert_non_null(strstr(warning, "cover only"));
}

static void ghost_and_hidden_cells_are_left_out(void **state) {
    (void)state;
    const int flags[] = {0, 1, 32};
    for (size_t i = 0; i < COUNT(flags); i++) {
        (void)snprintf(
            bytes, sizeof bytes,
            "<VTKFile type='PolyData' version='0.1'><PolyData><Piece NumberOfPoints='4' NumberOfPolys='2'>"
            "<CellData><DataArray type='UInt8' Name='vtkGhostType' format='ascii'>0 %d</DataArray></CellData>"
            "<Points><DataArray type='Float64' NumberOfComponents='3' format='ascii'>0 0 0 2 0 0 2 1 0 0 1 0"
            "</DataArray></Points><Polys><DataArray type='Int32' Name='connectivity' format='ascii'>"
            "0 1 2 0 2 3</DataArray><DataArray type='Int32' Name='offsets' format='ascii'>3 6</DataArray>"
            "</Polys></Piece></PolyData></VTKFile>\n",
            flags[i]);
        assert_area(save_text("a.vtp", bytes), i == 0 ? 2 : 1);
    }
    assert_unreadable(save_text("a.pvtu", "<VTKFile><PUnstructuredGrid/></VTKFile>"), "Merge Blocks");
}

/* One triangle, whose second side bulges to (1.2, 1.2, 0). */
static void refinement_finds_the_mid_side_node(void **state) {
    (void)state;
    const char *const files[] = {
        "GRID,1\nGRID,2,,2.\nGRID,3,,,2.\nGRID,5,,1.2,1.2\nCTRIA6,1,1,1,2,3,,5\nENDDATA\n",
        "*NODE\n1\n2,2\n3,0,2\n4,1\n5,1.2,1.2\n6,0,1\n*ELEMENT,TYPE=STRI65\n1,1,2,3,4,5,6\n",
        "MeshVersionFormatted 2 Dimension 2 Vertices 6 0 0 0 2 0 0 0 2 0 1 0 0 1.2 1.2 0 0 1 0\n"
        "TrianglesP2 1 1 2 3 4 5 6 0 End\n",
        "-1\n2411\n1 1 1 1\n0 0 0\n2 1 1 1\n2 0 0\n3 1 1 1\n0 2 0\n4 1 1 1\n1 0 0\n5 1 1 1\n1.2 1.2 0\n6 1 1 1\n0 1 0\n"
        "-1\n-1\n2412\n1 92 1 1 7 6\n1 4 2 5 3 6\n-1\n",
        "# vtk DataFile Version 2.0\n\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 6 double\n"
        "0 0 0 2 0 0 0 2 0 1 0 0 1.2 1.2 0 0 1 0\nCELLS 1 7\n6 0 1 2 3 4 5\nCELL_TYPES 1\n22\n"};
    for (size_t i = 0; i < COUNT(files); i++) {
        assert_surface(save_text("curved", files[i]), "units=cm", 2e-4, 1, 0);
        assert_surface("curved", "units=cm refine=1", 2.4e-4, 1, 0);
    }
    save_text("misplaced", "*NODE\n1\n2,2\n3,0,2\n4,1\n5,1.2,1.2\n6,0,1\n*ELEMENT,TYPE=STRI65\n1,1,2,3,6,5,4\n");
    assert_surface("misplaced", "refine=1", 2, 1, 0);
    assert_non_null(strstr(warning, "kept flat"));
}

/* A square, whose mid-side nodes are raised by 1. Its centre is then raised by 2. */
static void refinement_finds_the_centre_of_a_quadrilateral(void **state) {
    (void)state;
    const char *const files[] = {
        "*NODE\n1\n2,20\n3,20,20\n4,0,20\n5,10,0,1\n6,20,10,1\n7,10,20,1\n8,0,10,1\n*ELEMENT,TYPE=S8R\n1,1,2,3,4,5,6,7,"
        "8\n",
        "# vtk DataFile Version 2.0\n\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 8 double\n0 0 0 20 0 0 20 20 0 0 20 0\n"
        "10 0 1 20 10 1 10 20 1 0 10 1\nCELLS 1 9\n8 0 1 2 3 4 5 6 7\nCELL_TYPES 1\n23\n"};
    for (size_t i = 0; i < COUNT(files); i++) {
        mw_surface *surface = NULL;
        assert_ok(read_with(save_text("curved", files[i]), "refine=1", &surface));
        double heights = 0;
        for (size_t vertex = 0; vertex < mw_surface_vertex_count(surface); vertex++) {
            heights += mw_surface_vertices(surface)[3 * vertex + 2];
        }
        assert_near(heights, 4 * 1 + 2, 1e-12);
        mw_surface_destroy(surface);
    }
}

static void a_stated_unit_is_used_unless_one_is_given(void **state) {
    (void)state;
    mw_surface *surface = NULL;
    assert_ok(read_with(SEED("groups.unv"), "group=5", &surface));
    assert_near(mw_surface_area(surface), 1, 1e-12);
    assert_non_null(strstr(mw_surface_repair(surface, 0), "unit that the file states, 1 mm"));
    mw_surface_destroy(surface);
    assert_surface(SEED("groups.unv"), "group=7 units=mm", 1.5, 1, 0);
    assert_string_equal(warning, "");
    assert_surface(SEED("groups.unv"), "group=7 units=cm", 150, 1, 0);
    assert_non_null(strstr(warning, "states a unit of 1 mm"));
    assert_surface(SEED("frames.bdf"), "group=3", 1.5 + sqrt(3) / 2, 1, 0);
}

static void abaqus_places_its_instances_and_finds_its_sets(void **state) {
    (void)state;
    const char *path = SEED("assembly.inp");
    assert_surface(path, "", 32 + 22 + 1, 3, 0); /* Two blocks touch, and lose the wall between them. */
    assert_surface(path, "group=left", 22, 1, 0);
    assert_surface(path, "group=both", 23, 2, 0);
    assert_surface(path, "group=Lid.wing,Right", 23, 2, 0);
    const char *const options[] = {"group=picked", "group=wing"};
    const double first_edges[][6] = {{0, 10, 0, 0, 11, 0}, {0, 0, 5, 0, 2, 5}};
    for (size_t i = 0; i < COUNT(options); i++) {
        mw_surface *surface = NULL;
        assert_ok(read_with(path, options[i], &surface));
        assert_below(relative_error(6, mw_surface_vertices(surface), first_edges[i]), 1e-14);
        mw_surface_destroy(surface);
    }
}

#define FACET "facet normal nan -1.#IND 0 outer loop vertex 0 0 0 vertex 2 0 0 vertex 0\n1\n0 end loop endfacet"

static void valid_dialects_are_read(void **state) {
    (void)state;
    const char *const triangles[] = {
        "solid a " FACET " endsolid a",
        "solid e\nendsolid e\n\nsolid\n\n color 1 0 0\n" FACET "\nEND SOLID\n\x1A",
        "# a\nMeshVersionFormatted 3\nIdentifier\n\"a b\"\nDimension\n2 Vertices 3 0 0 0\n# b\n2 0 0 0 1 0\n"
        "Corners 1 1 Triangles 1 1 2 3 0 End",
        "GRID*   1\nGRID*   2                               2.\n"
        "GRID    3               0.      1.                                      a,b\nCTRIA6,1,1,1,2,3,,,,1\n+1,0.\n",
        "CORD2R,1,,0.,0.,0.,0.,0.,1.,-1.,0.,0.\nGRID,1\nGRID,2,,3.\nGRID,3,1,-1.,1.\nGRID,4,,1.\nCTRIA3,1,1,4,2,3\n",
        "MeshVersionFormatted 2\nVertices 3\n0 0 0 0\n2 0 0 0\n0 1 0 0\nEdges 1\n1 2 3 0\nTriangles 1\n1 2 3 0\nEnd\n",
        "OFF3 1 0\n0 0 0\n2 0 0\n0 1 0\n3 0 1 2\n",
        "ctech cparm 1\nv 0 0 0\nv 2 0 0\nv 0 1 0\nf 1 2 3\n",
    };
    for (size_t i = 0; i < COUNT(triangles); i++) {
        assert_area(save_text("dialect", triangles[i]), 1);
    }
    assert_area(SEED("strips.ply"), 1);
    assert_area(SEED("ply_nan_normals.ply"), 6);
    assert_surface(SEED("obj_group_words.obj"), "group=Wing", 6, 1, 0);
}

static void faults_are_refused_with_their_place(void **state) {
    (void)state;
    const char *const cases[][2] = {
        {"GRID,1\nGRID,2\nGRID,1\n", "line 3 repeats the number 1 of the node on line 1"},
        {CUBE BRICK BRICK, "line 10 repeats the number 1 of the element on line 9"},
        {"GRID,1\nCTRIA3,4,1,1,2,3\n", "line 2 starts element 4, whose node 2 is not there"},
        {"GRID,1,,NAN\n", "line 1"},
        {CUBE "CHEXA,1,1,1,2,3,4,5,6,+A\n+B,7,8\n", "another's continuation"},
        {"GRID,1\nCORD1R,5,1,1,1,5,1,1,1\n", "system 5 twice"},
        {"-1\n2411\n1 1 1 1\n0 0 0\n1 1 1 1\n1 0 0\n-1\n", "line 5 repeats"},
        {"-1\n2411\n1 1 1 1\n0 NaN 0\n-1\n", "line 4"},
        {"-1\n164\n1 SI\n0.0 1.0 1.0\n-1\n", "line 4 gives an impossible unit"},
        {"MeshVersionFormatted 2\nVertices 1\n0 nan 0 0\nEnd\n", "line 3"},
        {"MeshVersionFormatted 2\nVertices 1\n0 0 0 0\n1 0 0 0\nEnd\n", "line 4 holds more"},
        {"ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\nproperty float y\nend_header\n0 nan\n", "point 1"},
        {"*NODE\n1\n1\n", "line 3 repeats"},
        {"*NODE\n1,nan\n", "line 2"},
        {"*NODE\n1\n*NGEN\n1,9\n", "*NGEN on line 3"},
        {"*HEADING\n*INCLUDE, INPUT=mesh.inp\n", "*INCLUDE"},
        {"*NODE, SYSTEM=C\n1\n", "SYSTEM=C"},
        {"*NODE\n1\n*ELEMENT, TYPE=CAX4\n", "type CAX4"},
        {"*NODE\n1\n*ELEMENT, TYPE=S4\n1,1,1,1\n2,1,1,1,1\n", "line 4"},
        {"*NODE\n1\n*ELSET, ELSET=a\nb\n", "set \"b\""},
        {"*PART, NAME=a\n*NODE\n1\n", "*END PART"},
        /* Found by fuzzing: a field that is longer than the buffer for a number. */
        {"*NODE\n1, 1                                                                                 2\n", "line 2"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_unreadable(save_text("damaged", cases[i][0]), cases[i][1]);
    }
    const size_t size = load_fixture("binary.stl"), second_facet = 84 + 50;
    memcpy(bytes + second_facet + 12, &(float){NAN}, sizeof(float));
    assert_unreadable(save("nan.stl", bytes, size), "triangle 2 is not finite");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(repeated_and_collapsed_cells_keep_their_skin),
        cmocka_unit_test(a_solid_with_no_surface_cells_is_kept_beside_a_sheet),
        cmocka_unit_test(ghost_and_hidden_cells_are_left_out),
        cmocka_unit_test(refinement_finds_the_mid_side_node),
        cmocka_unit_test(refinement_finds_the_centre_of_a_quadrilateral),
        cmocka_unit_test(a_stated_unit_is_used_unless_one_is_given),
        cmocka_unit_test(abaqus_places_its_instances_and_finds_its_sets),
        cmocka_unit_test(valid_dialects_are_read),
        cmocka_unit_test(faults_are_refused_with_their_place),
    };
    return cmocka_run_group_tests(tests, enter_folder, remove_folder);
}
