/* The finite-element formats: UNV, Nastran, Medit and Abaqus. */
#include <stdio.h>

#include "io/files.h"

static const char unv[] =
    "    -1\n   164\n         1  SI\n        -1\n    -1\n"
    "    -1\n  2411\n1 1 1 11\n0.0D+00 0.0d0 0\n2 1 1 11\n2.0D+00 0 0\n3 1 1 11\n0 1 0\n4 1 1 11\n0 0 3\n    -1\n"
    "-1  \r\n2412\r\n1 11 1 1 7 2\r\n0 0 0\r\n1 2\r\n2 91 1 1 7 3   \r\n1 2 3     \r\n3 91 1 1 7 3\r\n2 1 4\r\n    "
    "-1\r\n"
    "    -1\n  2477\n1 0 0 0 0 0 0 2\nboth\n8 2 0 0 8 3 0 0\n    -1\n";

/* Frame 1 has its origin at (1, 2, 3), and its x, y and z along y, z and x. Frames 2 and 3 share these. */
static const char nastran[] =
    "SOL 101\nCEND\nGRID = no card\nbegin bulk\n"
    "CORD2S,3,2,0.,0.,0.,0.,0.,5.\n,2.,0.,0.\n"
    "CORD2R         1       0      1.      2.      3.      2.      2.      3.+A\n$ between\n"
    "+A            1.      3.      3.\n"
    "CORD2C,2,1,,,,,,1.,+\n+,1.\nGRDSET,,1\n"
    "grid\t1\t0\t+1.\t2.-1\t.3D1 $ basic\n"
    "GRID,2,,1.00000000000000000E+1,20.,3.+1\n"
    "GRID*                  3               2              2.             90.\n*                     5.\n"
    "GRID,4,3,4.,90.,180.\n"
    "CTRIAR,1,7,1,2,3\nCTRIA3         2       8       1       3       4\nENDDATA\nCTRIA3,3,8,1,2,4\n";

static mw_status load(const char *text, size_t size) {
    mw_surface *surface = NULL;
    const mw_status status = read_mesh(save("deck", text, size), &surface);
    mw_surface_destroy(surface);
    return status;
}

static void unv_is_read_whatever_its_spacing(void **state) {
    (void)state;
    assert_area(save_text("a.unv", unv), 4);
}

static void unv_with_any_line_missing_or_doubled_is_refused(void **state) {
    (void)state;
    const size_t size = load_fixture("box.unv");
    static char changed[sizeof bytes];
    for (size_t start = 0, end = 0; start < size; start = end) {
        end = start + strcspn(bytes + start, "\n") + 1;
        for (int doubled = 0; doubled < 2; doubled++) {
            const int length = snprintf(changed, sizeof changed, "%.*s%.*s", (int)(doubled ? end : start), bytes,
                                        (int)(size - (doubled ? start : end)), bytes + (doubled ? start : end));
            assert_refused(load(changed, length), MW_BAD_INPUT, "deck");
        }
    }
}

static void nastran_points_are_placed_by_their_coordinate_systems(void **state) {
    (void)state;
    const double expected[] = {1, 0.2, 3, 31, 12, 23, 6, 2, 5, 1, -2, 3};
    mw_surface *surface = NULL;
    assert_ok(read_mesh(save_text("a.nas", nastran), &surface));
    assert_int_equal(mw_surface_vertex_count(surface), 4);
    assert_int_equal(mw_surface_triangle_count(surface), 2);
    assert_below(relative_error(COUNT(expected), mw_surface_vertices(surface), expected), 1e-14);
    mw_surface_destroy(surface);
    assert_ok(read_with("a.nas", "group=8", &surface));
    assert_near(mw_surface_area(surface), 2.2 * sqrt(29) / 2, 1e-12);
    mw_surface_destroy(surface);
}

static void nastran_solids_give_their_boundary(void **state) {
    (void)state;
    assert_is_the_box(save_text("a.bdf",
                                "GRID,1\nGRID,2,,1.\nGRID,3,,1.,2.\nGRID,4,,,2.\nGRID,5,,,,3.\nGRID,6,,1.,,3.\n"
                                "GRID,7,,1.,2.,3.\nGRID,8,,,2.,3.\nCHEXA,1,1,1,2,3,4,5,6,7,8\nENDDATA\n"));
}

static void what_cannot_be_read_is_named(void **state) {
    (void)state;
    const char *const cases[][2] = {
        {"GRID,1,5,0.,0.,0.\nCORD3R,5,1,2,3\n", "coordinate system 5, which no CORD"},
        {"GRID,1,5,0.,0.,0.\nCORD1R,5,2,3,4\n", "a point that is not there"},
        {"GRID,1,5\nCORD2R,5,5,,,,,,1.\n,1.\n", "rests on itself"},
        {"GRID,1,5\nCORD2R,5,,,,,,,1.\n,,,2.\n", "on a line"},
        {"GRID,1,5\nCORD2R,5,,,,,,,1.\n", "line 2 starts a CORD2R card"},
        {"GRID    1       0       1. 2. 3.\n", "needs a number"},
        {"GRID,1\nCTRIA3,1,1,1,2\n", "line 2"},
        {"GRID,1\n=,*1,,*1.\n", "card \"=\""},
        {"GRID,1\nCQUADX,1,1,1,2,3,4\n", "CQUADX"},
        {"GRID,1\nBEGIN SUPER=2\nGRID,1\n", "one part"},
        {"-1\n2412\n1 43 1 1 7 9\n-1\n", "type 43"},
        {"-1\n2412\n1 91 1 1 7 4\n1 2 3 4\n-1\n", "line 3"},
        {"-1\n2411\n1 1 1 11\n0,5 0 0\n-1\n", "line 4"},
        {"-1\n2477\n1 0 0 0 0 0 0 3\nname\n8 1 0 0 8 2 0 0\n-1\n", "members of a group"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_unreadable(save_text("damaged", cases[i][0]), cases[i][1]);
    }
}

static void a_mutated_file_is_read_or_refused(void **state) {
    (void)state;
    const char *const texts[] = {unv, nastran};
    uint64_t seed = 3;
    for (size_t i = 0; i < COUNT(texts); i++) {
        const int trials = 1000;
        int refusals = 0;
        for (int trial = 0; trial < trials; trial++) {
            size_t size = snprintf(bytes, sizeof bytes, "%s", texts[i]);
            for (int j = 0; j <= trial % 3; j++) {
                size = mutate(size, &seed);
            }
            const mw_status status = load(bytes, size);
            if (status != MW_OK) {
                assert_refused(status, MW_BAD_INPUT, "deck");
                refusals++;
            }
        }
        assert_in_range(refusals, 1, trials - 1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(unv_is_read_whatever_its_spacing),
        cmocka_unit_test(unv_with_any_line_missing_or_doubled_is_refused),
        cmocka_unit_test(nastran_points_are_placed_by_their_coordinate_systems),
        cmocka_unit_test(nastran_solids_give_their_boundary),
        cmocka_unit_test(what_cannot_be_read_is_named),
        cmocka_unit_test(a_mutated_file_is_read_or_refused),
    };
    return cmocka_run_group_tests(tests, enter_folder, remove_folder);
}
