#include "io/files.h"

#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

mw_error error;
char folder[] = "/tmp/motwave-test-XXXXXX";
char warning[1024];
char bytes[1 << 16];

static void keep_warning(void *context, const char *message) {
    (void)context;
    (void)snprintf(warning, sizeof warning, "%s", message);
}

const char *fixture(const char *name) {
    static char path[PATH_MAX];
    (void)snprintf(path, sizeof path, "%s/%s", FIXTURES, name);
    return path;
}

size_t load_fixture(const char *name) {
    FILE *file = fopen(fixture(name), "rb");
    assert_non_null(file);
    const size_t size = fread(bytes, 1, sizeof bytes, file);
    assert_true(feof(file) && fclose(file) == 0);
    return size;
}

const char *save(const char *name, const char *content, size_t size) {
    (void)remove(name); /* Some file systems flush a file that is overwritten, which is slow. */
    FILE *file = fopen(name, "wb");
    assert_non_null(file);
    assert_true(fwrite(content, 1, size, file) == size && fclose(file) == 0);
    return name;
}

const char *save_text(const char *name, const char *text) {
    return save(name, text, strlen(text));
}

mw_status read_mesh(const char *path, mw_surface **surface) {
    return read_with(path, "", surface);
}

mw_status read_with(const char *path, const char *options, mw_surface **surface) {
    warning[0] = '\0';
    mw_settings *settings = settings_from("%s", options);
    const mw_status status = mw_surface_read(path, settings, &(mw_progress){.warn = keep_warning}, surface, &error);
    mw_settings_destroy(settings);
    return status;
}

static size_t random_below(size_t count, uint64_t *seed) {
    return (size_t)((random_number(seed) + 1) / 2 * (double)count);
}

size_t mutate(size_t size, uint64_t *seed) {
    static const char telling[] = "0123456789-.e/#\\ \n\r\xFF";
    const size_t at = random_below(size, seed);
    switch (random_below(5, seed)) {
        case 0:
            return at + 1;
        case 1:
            memmove(bytes + at + 1, bytes + at, size - at);
            return size + 1;
        case 2:
            bytes[at] = (char)random_below(256, seed);
            return size;
        default:
            bytes[at] = telling[random_below(sizeof telling, seed)];
            return size;
    }
}

void assert_area(const char *path, double area) {
    mw_surface *surface = NULL;
    assert_ok(read_mesh(path, &surface));
    assert_near(mw_surface_area(surface), area, 1e-12);
    mw_surface_destroy(surface);
}

size_t assert_is_the_box(const char *path) {
    mw_surface *surface = NULL;
    assert_ok(read_mesh(path, &surface));
    assert_string_equal(warning, "");
    assert_near(mw_surface_area(surface), 22, 1e-12);
    assert_near(mw_surface_diameter(surface), sqrt(14), 1e-12);
    assert_int_equal(mw_surface_boundary_edge_count(surface), 0);
    assert_int_equal(mw_surface_genus(surface), 0);
    const size_t repairs = mw_surface_repair_count(surface);
    mw_surface_destroy(surface);
    return repairs;
}

void assert_unreadable(const char *path, const char *words) {
    mw_surface *surface = NULL;
    assert_refused(read_mesh(path, &surface), MW_BAD_INPUT, words);
    assert_null(surface);
    assert_non_null(strstr(error.message, path));
}

int enter_folder(void **state) {
    (void)state;
    return mkdtemp(folder) == NULL || chdir(folder) != 0;
}

static int remove_entry(const char *path, const struct stat *about, int kind, struct FTW *place) {
    (void)about;
    (void)kind;
    (void)place;
    return remove(path);
}

int remove_folder(void **state) {
    (void)state;
    return nftw(folder, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
}
