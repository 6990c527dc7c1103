/* A stored solution against the march that made it, and files that are not whole. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "march/step.h"
#include "motwave/labels.h"
#include "motwave/solution_file.h"
#include "support/run.h"

static char path[] = "/tmp/motwave-solution-XXXXXX";

/* A box with a fin, so that there are junctions, with two groups and a curve. */
static mw_surface *labelled_body(void) {
    mw_error error;
    shape body = shape_box(1, 1, 1, 2), fin = shape_plate(1, 1, 2, 2);
    shape_move(&fin, (mw_vec3){1, 0, 0});
    shape_append(&body, fin);
    mw_surface *plain = shape_surface(body), *surface = NULL;
    int groups[256], ends[2];
    for (size_t i = 0; i < COUNT(groups); i++) {
        groups[i] = (int)(i % 3) - 1;
    }
    double curve[6];
    assert_true(mw_surface_edge(plain, 7, ends, NULL) > 0);
    for (size_t i = 0; i < 6; i++) {
        curve[i] = mw_surface_vertices(plain)[3 * (size_t)ends[i / 3] + i % 3];
    }
    mw_surface_builder *builder = NULL;
    assert_ok(mw_surface_builder_create("finned", mw_surface_vertex_count(plain), mw_surface_vertices(plain),
                                        mw_surface_triangle_count(plain), mw_surface_triangles(plain), &builder,
                                        &error));
    assert_ok(mw_surface_builder_add_groups(builder, 2, (const char *[]){"hull", "left wing"}, groups, &error));
    assert_ok(mw_surface_builder_add_curve(builder, "feed", 2, curve, &error));
    assert_ok(mw_surface_builder_build(builder, &surface, &error));
    assert_true(mw_surface_junction_edge_count(surface) > 0);
    mw_surface_builder_destroy(builder);
    mw_surface_destroy(plain);
    return surface;
}

static int save(void **state) {
    mw_error error;
    mw_surface *surface = labelled_body();
    mw_settings *settings =
        settings_from("waveform=sampled source=electric-dipole dipole-position=0,2,0 dt=1ns steps=24");
    assert_ok(mw_settings_set_samples(settings, 4, (double[]){0, 4e-9, 9e-9, 15e-9}, (double[]){0, 1e-12, -2e-12, 0},
                                      &error));
    assert_ok(mw_solve(surface, settings, NULL, (mw_solution **)state, &error));
    assert_int_equal(close(mkstemp(path)), 0);
    assert_ok(mw_solution_save(*state, path, NULL, &error));
    mw_settings_destroy(settings);
    mw_surface_destroy(surface);
    return 0;
}

static int remove_all(void **state) {
    mw_solution_destroy(*state);
    return unlink(path);
}

static void everything_comes_back_exactly(void **state) {
    mw_error error;
    mw_solution_file *file = NULL;
    mw_solution *loaded = NULL;
    assert_ok(mw_solution_file_open(path, NULL, &file, &error));
    assert_ok(mw_solution_file_load(file, NULL, &loaded, &error));
    mw_solution_file_destroy(file);
    const mw_surface *before = mw_solution_surface(*state), *after = mw_solution_surface(loaded);
    assert_memory_equal(after->vertices, before->vertices, 3 * sizeof(double) * before->vertex_count);
    assert_memory_equal(after->triangles, before->triangles, 3 * sizeof(int) * before->triangle_count);
    assert_memory_equal(after->triangle_labels, before->triangle_labels, sizeof(int) * before->triangle_count);
    assert_memory_equal(after->edge_labels, before->edge_labels, sizeof(int) * before->edges.count);
    assert_int_equal(mw_surface_curve_edges(after, "feed", NULL), 1);
    for (mw_stage stage = MW_STAGE_MESH; stage <= MW_STAGE_OUTPUT; stage++) {
        assert_true(mw_settings_agree(mw_solution_settings(*state), mw_solution_settings(loaded), stage));
    }
    assert_int_equal(mw_solution_step_count(loaded), 24);
    for (size_t number = 1; number <= 24; number++) {
        const mw_step *was = mw_solution_step(*state, number), *is = mw_solution_step(loaded, number);
        assert_true(is->time == was->time && is->incident == was->incident &&
                    mw_signatures_match(&is->pulse, &was->pulse));
        assert_memory_equal(is->densities.solenoidal, was->densities.solenoidal, mw_step_bytes(before) - sizeof *is);
    }
    mw_solution_destroy(loaded);
}

static size_t read_whole(unsigned char *bytes, size_t room) {
    FILE *file = fopen(path, "rbe");
    const size_t size = fread(bytes, 1, room, file);
    assert_true(fclose(file) == 0 && size < room);
    return size;
}

/* The message with which such a file is refused. */
static mw_error refusal_of(const unsigned char *bytes, size_t size) {
    FILE *stream = fopen(path, "wbe");
    assert_true(fwrite(bytes, 1, size, stream) == size && fclose(stream) == 0);
    mw_error error = {0};
    mw_solution_file *file = NULL;
    if (mw_solution_file_open(path, NULL, &file, &error) == MW_OK) {
        (void)mw_solution_file_replay(file, NULL, NULL, NULL, &error);
    }
    mw_solution_file_destroy(file);
    assert_int_equal(error.status, MW_BAD_INPUT);
    assert_non_null(strstr(error.message, path));
    return error;
}

static void a_file_that_is_not_whole_is_refused_by_name(void **state) {
    (void)state;
    static unsigned char bytes[1 << 17];
    const size_t size = read_whole(bytes, sizeof bytes);
    uint64_t seed = 5;
    for (size_t trial = 0; trial < 200; trial++) {
        const size_t far = (size_t)(fabs(random_number(&seed)) * (double)size);
        const size_t place = trial < 40 ? trial : trial < 100 ? size - (trial - 39) : far;
        assert_non_null(strstr(refusal_of(bytes, place).message, "cut off"));
        bytes[place] ^= 1 << trial % 8;
        (void)refusal_of(bytes, size);
        bytes[place] ^= 1 << trial % 8;
    }
    bytes[16] = 2;
    assert_non_null(strstr(refusal_of(bytes, size).message, "format version 2"));
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(everything_comes_back_exactly),
                                       cmocka_unit_test(a_file_that_is_not_whole_is_refused_by_name)};
    return cmocka_run_group_tests(tests, save, remove_all);
}
