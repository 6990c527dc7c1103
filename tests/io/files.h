/* Writing and reading mesh files in a scratch folder. The box of the fixtures is 1 by 2 by 3. */
#ifndef TEST_IO_FILES_H
#define TEST_IO_FILES_H

#include "motwave/mesh_file.h"
#include "support/run.h"

extern mw_error error;
extern char folder[];
extern char warning[1024]; /**< The last one of the last reading. */
extern char bytes[1 << 16];

/** The setup and teardown of a group of tests. */
int enter_folder(void **state);
int remove_folder(void **state);

const char *fixture(const char *name);

/** Fills `bytes`, and returns the size. */
size_t load_fixture(const char *name);

/** These return `name`. */
const char *save(const char *name, const char *content, size_t size);
const char *save_text(const char *name, const char *text);

mw_status read_mesh(const char *path, mw_surface **surface);

/** With options such as "units=mm remesh=yes". */
mw_status read_with(const char *path, const char *options, mw_surface **surface);

/** Changes `bytes` at random, and returns the new size. */
size_t mutate(size_t size, uint64_t *seed);

void assert_area(const char *path, double area);
void assert_unreadable(const char *path, const char *words);

/** Returns how many repairs it needed. */
size_t assert_is_the_box(const char *path);

#endif
