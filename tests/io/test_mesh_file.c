/* Mesh files, good and bad. The fixtures are one box, 1 by 2 by 3, as Gmsh writes it in many ways. */
#include <ctype.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/files.h"

#define MSH2(nodes, elements) \
    "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n" nodes "$EndNodes\n$Elements\n" elements "$EndElements\n"
#define THREE_NODES "3\n1 0 0 0\n2 2 0 0\n3 0 1 0\n"
#define ONE_TRIANGLE "1\n1 2 2 1 1 1 2 3\n"
#define STL(last_vertex)                                                                \
    "solid s\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 2 0 0\n" last_vertex \
    "endloop\nendfacet\nendsolid s\n"

static const char *const formats[] = {"2.2-text.msh",   "2.2-binary.msh", "4.0-text.msh", "4.1-text.msh",
                                      "4.1-binary.msh", "text.stl",       "binary.stl",   "box.unv",
                                      "box.mesh",       "box.bdf"};

static void every_format_gives_the_box(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT(formats); i++) {
        assert_int_equal(assert_is_the_box(fixture(formats[i])), 0);
    }
}

static void every_kind_of_cell_gives_the_box(void **state) {
    (void)state;
    assert_int_equal(assert_is_the_box(fixture("second-order.msh")), 0);
    assert_int_equal(assert_is_the_box(fixture("tetrahedra.msh")), 0);
    assert_int_equal(assert_is_the_box(fixture("hexahedra-and-prisms.msh")), 0);
    assert_is_the_box(fixture("quadrilaterals.msh"));
}

static void surface_cells_that_cover_part_of_a_volume_give_a_warning(void **state) {
    (void)state;
    assert_area(fixture("one-side.msh"), 6);
    assert_non_null(strstr(warning, "cover only"));
}

static void a_concave_quadrilateral_is_split_inside(void **state) {
    (void)state;
    assert_area(save_text("a.msh", MSH2("4\n1 0 -3 0\n2 2 0 0\n3 0 3 0\n4 1 0 0\n", "1\n1 3 2 1 1 1 2 3 4\n")), 3);
    /* Here the inner diagonal is the longer one. */
    assert_area(save_text("a.msh", MSH2("4\n1 0 -1 0\n2 9 0 0\n3 0 1 0\n4 1 0 0\n", "1\n1 3 2 1 1 2 3 4 1\n")), 8);
}

static void nodes_and_cells_keep_the_order_of_their_tags(void **state) {
    (void)state;
    mw_surface *surface = NULL;
    assert_ok(read_mesh(save_text("./order.msh", MSH2("4\n10 0 0 0\n20 1 0 0\n30 1 1 0\n4000 0 1 0\n",
                                                      "2\n1 2 2 1 9 30 4000 10\n2 2 2 1 5 10 20 30\n")),
                        &surface));
    assert_memory_equal(mw_surface_triangles(surface), ((int[]){2, 3, 0, 0, 1, 2}), 6 * sizeof(int));
    assert_string_equal(mw_surface_name(surface), "order.msh");
    mw_surface_destroy(surface);
}

static void units_scale_the_mesh(void **state) {
    (void)state;
    const char *const units[] = {"cm", "mm", "um", "in", "ft", "mil", "nm"};
    const char *path = save_text("a.obj", "v 0 0 0\nv 1 0 0\nv 1 2 3\nf 1 2 3\n");
    const double metres[] = {1e-2, 1e-3, 1e-6, 0.0254, 0.3048, 25.4e-6, 1e-9};
    mw_settings *settings = NULL;
    assert_ok(mw_settings_create(&settings, &error));
    for (size_t i = 0; i < COUNT(units); i++) {
        mw_surface *surface = NULL;
        assert_ok(mw_settings_set(settings, "units", units[i], &error));
        assert_ok(mw_surface_read(path, settings, NULL, &surface, &error));
        assert_near(mw_surface_diameter(surface) / metres[i], sqrt(14), 1e-12);
        mw_surface_destroy(surface);
    }
    mw_settings_destroy(settings);
}

static void the_content_decides_and_not_the_name(void **state) {
    (void)state;
    assert_is_the_box(save("pièce 1; -x.Stl", bytes, load_fixture("4.1-text.msh")));
    const size_t size = load_fixture("binary.stl");
    (void)snprintf(bytes, 80, "solid box\nfacet normal");
    assert_is_the_box(save("box.geo", bytes, size));
}

static void text_from_other_systems_is_read(void **state) {
    (void)state;
    const char *const names[] = {"2.2-text.msh", "4.1-text.msh", "text.stl"};
    for (size_t i = 0; i < COUNT(names); i++) {
        static char windows[2 * sizeof bytes] = "\xEF\xBB\xBF";
        const size_t size = load_fixture(names[i]);
        size_t length = 3;
        for (size_t j = 0; j < size; j++) {
            windows[length] = '\r';
            length += bytes[j] == '\n' && j < size / 3; /* The rest keeps its own line ends. */
            windows[length++] = bytes[j];
        }
        assert_is_the_box(save("windows", windows, length));
    }
    assert_area(save_text("a.msh", MSH2("3\r1 0 0 0\r\n2 2 0 0\n3 0 1 0\r", ONE_TRIANGLE)), 1);
    assert_area(save_text("a.stl", "\n  " STL("\tVertex +0. .1E+1 -0\n\n")), 1);
}

static void keywords_are_read_in_any_letter_case(void **state) {
    (void)state;
    const char *const names[] = {"4.1-text.msh", "box.mesh", "box.bdf"};
    for (size_t i = 0; i < COUNT(names); i++) {
        const size_t size = load_fixture(names[i]);
        for (size_t j = 0; j < size; j++) {
            bytes[j] = (char)tolower(bytes[j]);
        }
        assert_is_the_box(save("lower", bytes, size));
    }
}

static void a_mesh_never_runs_as_a_script(void **state) {
    (void)state;
#define SCRIPT "Printf(\"ran\") > \"%s/marker\";\n"
    const char *const names[] = {"a.geo", "a.msh", "a.Stl", "a.obj", "a"};
    (void)snprintf(bytes, sizeof bytes, SCRIPT, folder);
    for (size_t i = 0; i < COUNT(names); i++) {
        assert_unreadable(save_text(names[i], bytes), i == 0 ? "runs no scripts" : "does not start like a mesh");
    }
    save_text("b.msh.opt", bytes);
    assert_area(save_text("b.msh", MSH2(THREE_NODES, ONE_TRIANGLE)), 1);

    const char *const disguises[] = {SCRIPT "/*\nGRID 1\nENDDATA\n*/\n", "$MeshFormat\n" SCRIPT "$EndElements\n",
                                     "solid = 1; " SCRIPT "endsolid = 1;\n"};
    for (size_t i = 0; i < COUNT(disguises); i++) {
        (void)snprintf(bytes, sizeof bytes, disguises[i], folder);
        assert_unreadable(save_text("c.geo", bytes), "");
    }
    assert_int_not_equal(access("marker", F_OK), 0);
}

static void what_is_no_file_or_holds_nothing_is_refused(void **state) {
    (void)state;
    assert_unreadable("missing.msh", "does not exist");
    assert_unreadable("", "No mesh file");
    assert_unreadable(folder, "is a folder");
    assert_int_equal(mkfifo("pipe.msh", 0600), 0);
    assert_unreadable("pipe.msh", "is a pipe");
    assert_unreadable(save_text("a.msh", ""), "is empty");
    assert_unreadable(save_text("a.msh", " \r\n"), "is empty");
    assert_unreadable(save_text("a.msh", MSH2(THREE_NODES, "1\n1 1 2 1 1 1 2\n")), "no surface or volume cells");
}

static void a_file_cut_anywhere_is_refused(void **state) {
    (void)state;
    uint64_t seed = 1;
    for (size_t i = 0; i < COUNT(formats); i++) {
        const size_t size = load_fixture(formats[i]);
        if (strcmp(formats[i], "box.bdf") == 0) {
            assert_area(save("cut", bytes, size - strlen("ENDDATA\n")), 22);
            assert_non_null(strstr(warning, "may be cut off"));
            continue;
        }
        const size_t ending = strlen("endsolid Created by Gmsh\n");
        for (int trial = 0; trial < 200; trial++) {
            const size_t kept = 8 + (size_t)((random_number(&seed) + 1) / 2 * (double)(size - ending - 8));
            mw_surface *surface = NULL;
            assert_refused(read_mesh(save(formats[i], bytes, kept), &surface), MW_BAD_INPUT, "cut off");
        }
    }
}

static void damage_is_named(void **state) {
    (void)state;
    const char *const cases[][2] = {
        {MSH2(THREE_NODES, ONE_TRIANGLE "2 2 2 1 1 3 2 1\n"), "line 13 is beyond what its section announces"},
        {MSH2("1000000000\n1 0 0 0\n", ONE_TRIANGLE), "line 5 announces more than its section holds"},
        {MSH2(THREE_NODES, "1\n1 2 2 1 1 1 2 7\n"), "cannot be read as MSH"},
        {MSH2("3\n1 0 0 0\n2 2 0 0\n3 0 1,5 0\n", ONE_TRIANGLE), "line 8 needs a number"},
        {MSH2("3\n1 0 0 0\n2 2 0 0\n3 0 nan 0\n", ONE_TRIANGLE), "not finite"},
        {"$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Nodes\n1 900000000000 1 900000000000\n2 1 0 900000000000\n1\n"
         "$EndNodes\n$Elements\n0 0 0 0\n$EndElements\n",
         "line 5 announces more"},
        {"$MeshFormat\n4 1 8\n$EndMeshFormat\n$Elements\n$EndElements\n", "binary MSH 4.0"},
        {"$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Elements\n1 1 1 1\n2 1 2 1\n1 1 2 3\n2 1 3 4\n$EndElements\n",
         "is beyond what its section announces"},
        {"MeshVersionFormatted 2\nTrianglesP3 0\nEnd\n", "has TrianglesP3"},
        {STL("vertex 0 1,5 0\n"), "line 6"},
        {STL("vertex 0 1\n"), "line 6"},
        {STL(""), "line 6"},
        {"MeshVersionFormatted 2\nDimension\n3\nVertices\n3\n0 0 0 1\n1 0 0 1\nEnd\n", "Vertices section announces 3"},
        {"GRID 1\nINCLUDE 'more.bdf'\nENDDATA\n", "includes other files"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_unreadable(save_text("damaged", cases[i][0]), cases[i][1]);
    }
}

static bool cancel_second_call(void *calls, const char *phase, double fraction) {
    (void)phase;
    (void)fraction;
    return ++*(int *)calls < 2;
}

static void reading_can_be_cancelled(void **state) {
    (void)state;
    mw_surface *surface = NULL;
    const mw_progress progress = {.report = cancel_second_call, .context = &(int){0}};
    assert_int_equal(mw_surface_read(fixture("text.stl"), NULL, &progress, &surface, &error), MW_CANCELLED);
    assert_null(surface);
}

static void the_working_copy_follows_tmpdir_and_is_removed(void **state) {
    (void)state;
    mw_surface *surface = NULL;
    assert_int_equal(setenv("TMPDIR", "scratch", 1), 0);
    assert_refused(read_mesh(fixture("2.2-text.msh"), &surface), MW_SYSTEM_FAILURE, "set TMPDIR");
    assert_int_equal(mkdir("scratch", 0700), 0);
    assert_is_the_box(fixture("2.2-text.msh"));
    assert_unreadable(save_text("a.msh", MSH2(THREE_NODES, "1\n1 2 2 1 1 1 2 7\n")), "cannot be read");
    assert_int_equal(rmdir("scratch"), 0);
    assert_int_equal(unsetenv("TMPDIR"), 0);
}

static void the_samples_are_whole(void **state) {
    (void)state;
    glob_t found;
    assert_int_equal(glob(SAMPLES "/*.{msh,stl}", GLOB_BRACE, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        mw_surface *surface = NULL;
        assert_ok(read_mesh(found.gl_pathv[i], &surface));
        assert_int_equal(mw_surface_boundary_edge_count(surface) > 0, !strcmp(mw_surface_name(surface), "plate.msh"));
        mw_surface_destroy(surface);
    }
    globfree(&found);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_format_gives_the_box),
        cmocka_unit_test(every_kind_of_cell_gives_the_box),
        cmocka_unit_test(surface_cells_that_cover_part_of_a_volume_give_a_warning),
        cmocka_unit_test(a_concave_quadrilateral_is_split_inside),
        cmocka_unit_test(nodes_and_cells_keep_the_order_of_their_tags),
        cmocka_unit_test(units_scale_the_mesh),
        cmocka_unit_test(the_content_decides_and_not_the_name),
        cmocka_unit_test(text_from_other_systems_is_read),
        cmocka_unit_test(keywords_are_read_in_any_letter_case),
        cmocka_unit_test(a_mesh_never_runs_as_a_script),
        cmocka_unit_test(what_is_no_file_or_holds_nothing_is_refused),
        cmocka_unit_test(a_file_cut_anywhere_is_refused),
        cmocka_unit_test(damage_is_named),
        cmocka_unit_test(reading_can_be_cancelled),
        cmocka_unit_test(the_working_copy_follows_tmpdir_and_is_removed),
        cmocka_unit_test(the_samples_are_whole),
    };
    return cmocka_run_group_tests(tests, enter_folder, remove_folder);
}
