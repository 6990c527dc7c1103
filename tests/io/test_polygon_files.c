/* OBJ, OFF and PLY, whose parsers are our own. */
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

#include "io/files.h"

typedef enum format { OBJ, OFF, TEXT_PLY, LITTLE_PLY, BIG_PLY, FORMAT_COUNT } format;

static void put_binary(FILE *file, format kind, uint64_t bits, int size) {
    for (int i = 0; i < size; i++) {
        (void)fputc((int)(bits >> 8 * (kind == BIG_PLY ? size - 1 - i : i) & 0xFF), file);
    }
}

static void put_header(FILE *file, format kind, const shape *s) {
    const char *const encodings[] = {"ascii", "binary_little_endian", "binary_big_endian"};
    if (kind == OFF) {
        (void)fprintf(file, "OFF\n# a body\n%d %d 0\n", s->point_count, s->triangle_count);
    } else if (kind != OBJ) {
        (void)fprintf(file,
                      "ply\nformat %s 1.0\nelement vertex %d\nproperty double x\nproperty double y\nproperty double "
                      "z\nelement face %d\nproperty list uchar int vertex_indices\nend_header\n",
                      encodings[kind - TEXT_PLY], s->point_count, s->triangle_count);
    }
}

/** Fills `bytes`, and returns the size. */
static size_t write_shape(format kind, const shape *s) {
    FILE *file = fmemopen(bytes, sizeof bytes, "wb");
    assert_non_null(file);
    put_header(file, kind, s);
    for (int i = 0; i < 3 * s->point_count; i++) {
        uint64_t bits = 0;
        memcpy(&bits, &s->points[i], sizeof bits);
        if (kind >= LITTLE_PLY) {
            put_binary(file, kind, bits, sizeof bits);
        } else {
            (void)fprintf(file, "%s%.17g%c", kind == OBJ && i % 3 == 0 ? "v " : "", s->points[i], "  \n"[i % 3]);
        }
    }
    for (int i = 0; i < 3 * s->triangle_count; i++) {
        if (i % 3 == 0) {
            (void)fputs(kind == OBJ ? "f " : kind < LITTLE_PLY ? "3 " : "\3", file);
        }
        if (kind >= LITTLE_PLY) {
            put_binary(file, kind, s->triangles[i], 4);
        } else {
            (void)fprintf(file, "%d%c", s->triangles[i] + (kind == OBJ), "  \n"[i % 3]);
        }
    }
    const long size = ftell(file);
    assert_int_equal(fclose(file), 0);
    return size;
}

static run solve(const mw_surface *surface) {
    return run_solve(surface, settings_from("width=40m dt=3ns steps=150 delay=160ns rcs=5MHz"));
}

static void a_rewritten_mesh_gives_the_same_cross_section(void **state) {
    (void)state;
    const char *const units[] = {"units=mm", "units=in", "units=cm", "units=um", "units=m"};
    const double metres[] = {1e-3, 0.0254, 1e-2, 1e-6, 1};
    uint64_t seed = 5;
    mw_surface *clean = shape_surface(shape_box(0.5, 0.7, 1, 1));
    run expected = solve(clean);
    for (format kind = 0; kind < FORMAT_COUNT; kind++) {
        shape s = shape_box(0.5, 0.7, 1, 1);
        shape_unweld(&s, 1e-9, &seed);
        shape_shuffle(&s, &seed);
        assert_true(shape_flip_some(&s, &seed) > 0);
        shape_scale(&s, 1 / metres[kind]);
        mw_surface *surface = NULL;
        assert_ok(read_with(save("body", bytes, write_shape(kind, &s)), units[kind], &surface));
        run got = solve(surface);
        assert_below(pattern_difference(&got, &expected, 0), 1e-3);
        run_free(&got);
        mw_surface_destroy(surface);
        shape_free(&s);
    }
    run_free(&expected);
    mw_surface_destroy(clean);
}

static const char comb[] = "v 0 0 0\nv 2.5 0 0\nv 5 0 0\nv 5 2 0\nv 4 2 0\nv 4 1 0\nv 3 1 0\nv 3 2 0\nv 2 2 0\n"
                           "v 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nf 1 2 3 4 5 6 7 8 9 10 11 12 13\n";

static void a_concave_polygon_is_split_inside(void **state) {
    (void)state;
    assert_area(save_text("a.obj", comb), 8);
}

static void dialects_are_read_in_a_comma_locale(void **state) {
    (void)state;
    const char *const triangles[] = {
        "\xEF\xBB\xBF# é\r\nmtllib a b.mtl\r\nV 0 0 0 1\r\nv\t.5 0 0\r\nv 0 4. 0 # top\r\nF -3/1/1 2//1 \\\r\n3/1\r\n",
        "OFF\r3 1 0\r0 0 0\r0.5 0 0\r0 4 0\r3 0 1 2\r",
        "# first\ncoff 3 1 0\n0 0 0 9 9 9\n0.5 0 0 9 9 9\n\n0 4 0 9 9 9\n3 0 1 2 0.5 0.5 0.5\n",
        "PLY\r\nFormat ASCII 1.0\r\nelement vertex 3\r\nproperty float Y\r\nproperty uchar red\r\nproperty float x\r\n"
        "property float32 z\r\nelement face 1\r\nproperty list uint8 int32 vertex_index\r\nend_header\r\n"
        "0 7 0 0\r\n0.5 7 0 0\r\n0 7 4 0\r\n3 0 1 2\r\n"};
    assert_int_equal(setenv("LOCPATH", LOCALE_FOLDER, 1), 0);
    assert_non_null(setlocale(LC_NUMERIC, "de_DE"));
    for (size_t i = 0; i < COUNT(triangles); i++) {
        assert_area(save_text("pièce 1.Obj", triangles[i]), 1);
    }
    assert_non_null(setlocale(LC_NUMERIC, "C"));
}

static void groups_and_objects_are_chosen_by_name(void **state) {
    (void)state;
    save_text("a.obj", "v 0 0 0\nv 2 0 0\nv 0 1 0\nv 0 -2 0\nv -8 0 0\nv 0 0 8\nf 1 2 6\no Left wing\nf 1 2 3\n"
                       "g flap moving # two\r\nf 2 1 4\no tail\nf 1 3 5\ng moving\nf 1 4 5\n");
    const struct {
        const char *groups;
        double area;
    } cases[] = {{"Left wing", 3}, {"flap", 2}, {"moving", 10}, {"flap, tail", 14}};
    mw_surface *surface = NULL;
    for (size_t i = 0; i < COUNT(cases); i++) {
        mw_settings *settings = NULL;
        assert_ok(mw_settings_create(&settings, &error));
        assert_ok(mw_settings_set(settings, "group", cases[i].groups, &error));
        assert_ok(mw_surface_read("a.obj", settings, NULL, &surface, &error));
        assert_near(mw_surface_area(surface), cases[i].area, 1e-12);
        mw_surface_destroy(surface);
        mw_settings_destroy(settings);
    }
    assert_area("a.obj", 23);
    assert_refused(read_with("a.obj", "group=tail,fin", &surface), MW_BAD_INPUT,
                   "\"fin\". Give `group` names such as these: Left wing, flap moving, tail");
}

static void damage_is_named(void **state) {
    (void)state;
    const char *const cases[][2] = {
        {"v 0 0 0\nv 1,5 0 0\n", "line 2"},
        {"v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 4\n", "face 1 uses a point that is not there"},
        {"v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2\n", "line 4"},
        {"\xFF\xFEv", "UTF-16"},
        {"v 0 0 0\nsurf 0 1 0 1 1\n", "free-form"},
        {"OFF\n1000000000 1 0\n0 0 0\n", "announces more"},
        {"OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n3 2 1 0\n", "line 7"},
        {"ply\nformat binary_big_endian 1.0\nelement vertex 1000000000\nproperty float x\nend_header\n",
         "announces more"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_unreadable(save_text("damaged", cases[i][0]), cases[i][1]);
    }
}

static void a_mutated_file_gives_a_surface_or_a_refusal(void **state) {
    (void)state;
    uint64_t seed = 7;
    shape box = shape_box(1, 2, 3, 1);
    for (format kind = 0; kind <= FORMAT_COUNT; kind++) {
        int refusals = 0;
        const int trials = 400;
        for (int trial = 0; trial < trials; trial++) {
            size_t size =
                kind < FORMAT_COUNT ? write_shape(kind, &box) : (size_t)snprintf(bytes, sizeof bytes, "%s", comb);
            for (int i = 0; i <= trial % 3; i++) {
                size = mutate(size, &seed);
            }
            mw_surface *surface = NULL;
            const mw_status status = read_mesh(save("mutant", bytes, size), &surface);
            if (status == MW_OK) {
                assert_true(isfinite(mw_surface_area(surface)) && mw_surface_area(surface) > 0);
            } else {
                assert_refused(status, MW_BAD_INPUT, "mutant");
                refusals++;
            }
            mw_surface_destroy(surface);
        }
        assert_in_range(refusals, 1, trials - 1);
    }
    shape_free(&box);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_rewritten_mesh_gives_the_same_cross_section),
        cmocka_unit_test(a_concave_polygon_is_split_inside),
        cmocka_unit_test(dialects_are_read_in_a_comma_locale),
        cmocka_unit_test(groups_and_objects_are_chosen_by_name),
        cmocka_unit_test(damage_is_named),
        cmocka_unit_test(a_mutated_file_gives_a_surface_or_a_refusal),
    };
    return cmocka_run_group_tests(tests, enter_folder, remove_folder);
}
