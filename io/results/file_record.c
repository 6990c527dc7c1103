#include "io/results/file_record.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "base/report.h"

static const char heading[] = "# Files that motwave wrote and may replace, format 1: CRC-32, bytes, name.\n";

void mw_recorded_file_extend(mw_recorded_file *file, const void *bytes, size_t count) {
    file->checksum = crc32_z(file->checksum, bytes, count);
    file->bytes += count;
}

mw_status mw_file_record_add(mw_file_record *record, const mw_recorded_file *file, mw_error *error) {
    if (!MW_GROW(&record->arena, record->files, record->count + 1, record->room)) {
        return MW_OUT_OF_MEMORY(error);
    }
    record->files[record->count++] = *file;
    return MW_OK;
}

void mw_file_record_free(mw_file_record *record) {
    mw_arena_free(&record->arena);
    *record = (mw_file_record){0};
}

/** Opens a plain file, and never a link, a pipe or a device. */
static FILE *open_plain(int folder, const char *name) {
    struct stat about;
    if (fstatat(folder, name, &about, AT_SYMLINK_NOFOLLOW) != 0 || !S_ISREG(about.st_mode)) {
        return NULL;
    }
    const int descriptor = openat(folder, name, O_RDONLY | O_CLOEXEC);
    return descriptor >= 0 ? fdopen(descriptor, "rb") : NULL;
}

static bool is_unchanged(int folder, const mw_recorded_file *file) {
    FILE *stream = open_plain(folder, file->name);
    if (stream == NULL) {
        return false;
    }
    mw_recorded_file found = {0};
    char block[1 << 16];
    for (size_t count = 0; found.bytes <= file->bytes && (count = fread(block, 1, sizeof block, stream)) > 0;) {
        mw_recorded_file_extend(&found, block, count);
    }
    (void)fclose(stream);
    return found.bytes == file->bytes && found.checksum == file->checksum;
}

/** Refuses a name that could lead out of the folder. */
static bool parse_line(const char *line, mw_recorded_file *file) {
    char *rest = NULL;
    file->checksum = strtoul(line, &rest, 16);
    file->bytes = strtoull(rest, &rest, 10);
    return sscanf(rest, " %63[^\n]", file->name) == 1 && file->name[0] != '/' && strstr(file->name, "..") == NULL;
}

/* For sorting and searching by name. An entry starts with its name, so either argument may also be a bare name. */
static int by_name(const void *first, const void *second) {
    return strcmp(first, second);
}

mw_status mw_file_record_load(mw_file_record *record, int folder, mw_error *error) {
    mw_file_record_free(record);
    FILE *stream = open_plain(folder, MW_RECORD_NAME);
    if (stream == NULL) {
        return MW_OK;
    }
    mw_status status = MW_OK;
    char line[256];
    const bool known = fgets(line, sizeof line, stream) != NULL && strcmp(line, heading) == 0;
    while (known && status == MW_OK && fgets(line, sizeof line, stream) != NULL) {
        mw_recorded_file file = {0};
        if (parse_line(line, &file) && is_unchanged(folder, &file)) {
            status = mw_file_record_add(record, &file, error);
        }
    }
    (void)fclose(stream);
    if (record->count > 0) {
        qsort(record->files, record->count, sizeof *record->files, by_name);
    }
    return status;
}

bool mw_file_record_holds(const mw_file_record *record, const char *name) {
    return record->count > 0 && bsearch(name, record->files, record->count, sizeof *record->files, by_name) != NULL;
}

bool mw_file_record_save(const mw_file_record *record, int folder) {
    const int descriptor = openat(folder, MW_RECORD_NAME, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor < 0) {
        return false;
    }
    bool written = dprintf(descriptor, "%s", heading) > 0;
    for (size_t i = 0; written && i < record->count; i++) {
        const mw_recorded_file *file = &record->files[i];
        written = dprintf(descriptor, "%08lx %llu %s\n", file->checksum, file->bytes, file->name) > 0;
    }
    return close(descriptor) == 0 && written;
}
