#include "io/results/output_folder.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <ftw.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/ownership.h"
#include "io/results/flush.h"

#define WORK_NAME ".motwave-unfinished"
#define LOCK_NAME ".motwave-lock"

enum { FOLDER_FLAGS = O_RDONLY | O_DIRECTORY | O_CLOEXEC };

struct mw_output_folder {
    char path[PATH_MAX];
    size_t first_made; /**< The length of the part of `path` that names the outermost folder this run made, or 0. */
    int root, lock;
    int fresh, retired; /**< Inside the work folder: the new files, and the earlier ones on their way out. */
    bool owns_work;     /**< Whether closing removes the work folder. */
    mw_file_record earlier, written;
};

typedef struct subfolder_name {
    char text[sizeof(mw_recorded_file)];
} subfolder_name;

/** "a" for "a/b", and "." for "b". */
static subfolder_name subfolder_of(const char *name) {
    subfolder_name subfolder = {"."};
    const char *slash = strchr(name, '/');
    if (slash != NULL) {
        (void)snprintf(subfolder.text, sizeof subfolder.text, "%.*s", (int)(slash - name), name);
    }
    return subfolder;
}

static bool exists(int folder, const char *name) {
    struct stat about;
    return fstatat(folder, name, &about, AT_SYMLINK_NOFOLLOW) == 0;
}

static int remove_entry(const char *path, const struct stat *about, int kind, struct FTW *place) {
    (void)about, (void)kind, (void)place;
    return remove(path);
}

static void remove_work(const mw_output_folder *folder) {
    char path[sizeof folder->path + sizeof WORK_NAME + 1];
    (void)snprintf(path, sizeof path, "%s/" WORK_NAME, folder->path);
    (void)nftw(path, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
}

static mw_status refuse_folder(const mw_output_folder *folder, int cause, mw_error *error) {
    return MW_FAIL(error, MW_BAD_INPUT, "The results cannot go into \"%s\": %s. Choose another folder.", folder->path,
                   cause == ENOTDIR ? "a file is in the way" : strerror(cause));
}

static mw_status make_path(mw_output_folder *folder, mw_error *error) {
    char start[sizeof folder->path] = {0};
    for (size_t length = 1; length <= strlen(folder->path); length++) {
        start[length - 1] = folder->path[length - 1];
        if ((folder->path[length] != '/' && folder->path[length] != '\0') || exists(AT_FDCWD, start)) {
            continue;
        }
        if (mkdir(start, 0777) == 0) {
            folder->first_made = folder->first_made > 0 ? folder->first_made : length;
        } else if (errno != EEXIST) {
            return refuse_folder(folder, errno, error);
        }
    }
    return MW_OK;
}

static int make_and_open(int parent, const char *name) {
    return mkdirat(parent, name, 0777) == 0 ? openat(parent, name, FOLDER_FLAGS) : -1;
}

static bool is_still_named(const mw_output_folder *folder, int lock) {
    struct stat held, named;
    return fstat(lock, &held) == 0 && fstatat(folder->root, LOCK_NAME, &named, 0) == 0 && held.st_ino == named.st_ino;
}

/* NFS shares a lock between machines only if it is on a regular file that is open for writing. A run removes the file
 * as it ends, so a lock counts only if its file still has the name. */
static mw_status take_lock(mw_output_folder *folder, mw_error *error) {
    for (int attempt = 0; attempt < 3; attempt++) {
        const int lock = openat(folder->root, LOCK_NAME, O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666);
        if (lock < 0) {
            return refuse_folder(folder, errno, error);
        }
        /* Some network file systems have no locks, which is no reason to refuse them. */
        if (flock(lock, LOCK_EX | LOCK_NB) == 0 ? is_still_named(folder, lock) : errno != EWOULDBLOCK) {
            folder->lock = lock;
            return MW_OK;
        }
        (void)close(lock);
    }
    return MW_FAIL(error, MW_BAD_INPUT, "Another run is writing into \"%s\". Wait for it, or choose another folder.",
                   folder->path);
}

static mw_status prepare(mw_output_folder *folder, const char *path, mw_error *error) {
    folder->root = folder->lock = folder->fresh = folder->retired = -1;
    memcpy(folder->path, path, strlen(path) + 1);
    MW_TRY(make_path(folder, error));
    folder->root = open(folder->path, FOLDER_FLAGS);
    if (folder->root < 0) {
        return refuse_folder(folder, errno, error);
    }
    MW_TRY(take_lock(folder, error));
    folder->owns_work = true;
    MW_TRY(mw_output_folder_restart(folder, error)); /* Clears the unfinished files of a killed run. */
    return mw_file_record_load(&folder->earlier, folder->root, error);
}

static void close_work(mw_output_folder *folder) {
    int *const descriptors[] = {&folder->fresh, &folder->retired};
    for (size_t i = 0; i < sizeof descriptors / sizeof descriptors[0]; i++) {
        if (*descriptors[i] >= 0) {
            (void)close(*descriptors[i]);
        }
        *descriptors[i] = -1;
    }
    mw_file_record_free(&folder->written);
}

mw_status mw_output_folder_restart(mw_output_folder *folder, mw_error *error) {
    close_work(folder);
    remove_work(folder);
    if (mkdirat(folder->root, WORK_NAME, 0777) != 0) {
        return refuse_folder(folder, errno, error);
    }
    folder->fresh = make_and_open(folder->root, WORK_NAME "/new");
    folder->retired = make_and_open(folder->root, WORK_NAME "/earlier");
    return folder->fresh < 0 || folder->retired < 0 ? refuse_folder(folder, errno, error) : MW_OK;
}

mw_status mw_output_folder_open(const char *path, mw_output_folder **folder, mw_error *error) {
    *folder = NULL;
    if (*path == '\0' || strlen(path) >= PATH_MAX) {
        return MW_FAIL(error, MW_BAD_INPUT, "The name of the folder for the results is %s.",
                       *path == '\0' ? "empty" : "too long");
    }
    *folder = calloc(1, sizeof **folder);
    MW_RETURN_FILLED(error, folder, mw_output_folder_close, prepare(*folder, path, error));
}

void mw_output_folder_close(mw_output_folder *folder) {
    if (folder == NULL) {
        return;
    }
    if (folder->owns_work) {
        remove_work(folder);
    }
    if (folder->lock >= 0) {
        (void)unlinkat(folder->root, LOCK_NAME, 0);
        (void)close(folder->lock);
    }
    /* This fails for a folder that is not empty, so published results are safe. */
    for (size_t length = strlen(folder->path); folder->first_made > 0 && length >= folder->first_made; length--) {
        if (folder->path[length] == '/' || folder->path[length] == '\0') {
            char start[sizeof folder->path] = {0};
            (void)rmdir(memcpy(start, folder->path, length));
        }
    }
    close_work(folder);
    if (folder->root >= 0) {
        (void)close(folder->root);
    }
    mw_file_record_free(&folder->earlier);
    free(folder);
}

static mw_status check_free(const mw_output_folder *folder, const char *name, mw_error *error) {
    if (exists(folder->root, name) && !mw_file_record_holds(&folder->earlier, name)) {
        return MW_FAIL(
            error, MW_BAD_INPUT,
            "\"%s/%s\" is in the way of the results. motwave did not write it, or it has been changed since. "
            "Move it, or choose another folder.",
            folder->path, name);
    }
    return MW_OK;
}

mw_status mw_output_folder_claim(mw_output_folder *folder, const char *pattern, mw_error *error) {
    if (strchr(pattern, '/') == NULL) {
        return check_free(folder, pattern, error);
    }
    const subfolder_name subfolder = subfolder_of(pattern);
    if (!exists(folder->root, subfolder.text)) {
        return MW_OK;
    }
    struct stat inner;
    struct stat outer;
    const bool usable = fstatat(folder->root, subfolder.text, &inner, 0) == 0 && S_ISDIR(inner.st_mode) &&
                        fstat(folder->root, &outer) == 0 && inner.st_dev == outer.st_dev &&
                        faccessat(folder->root, subfolder.text, R_OK | W_OK | X_OK, 0) == 0;
    struct dirent **entries = NULL;
    const int count = usable ? scandirat(folder->root, subfolder.text, &entries, NULL, NULL) : -1;
    if (count < 0) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "\"%s/%s\" is in the way of the results, as it is not a writable folder on the same disk. "
                       "Move it, or choose another folder.",
                       folder->path, subfolder.text);
    }
    mw_status status = MW_OK;
    for (int i = 0; i < count; i++) {
        char name[sizeof subfolder.text + sizeof entries[i]->d_name];
        (void)snprintf(name, sizeof name, "%s/%s", subfolder.text, entries[i]->d_name);
        if (status == MW_OK && fnmatch(pattern, name, 0) == 0) {
            status = check_free(folder, name, error);
        }
        free(entries[i]);
    }
    free(entries);
    return status;
}

static mw_status fail_to_write(const mw_output_folder *folder, const char *name, mw_error *error) {
    return MW_FAIL(error, MW_SYSTEM_FAILURE, "\"%s/%s\" could not be written: %s. Earlier results are as they were.",
                   folder->path, name, strerror(errno));
}

static bool move(int from, int to, const char *name) {
    (void)mkdirat(to, subfolder_of(name).text, 0777);
    return renameat(from, name, to, name) == 0;
}

/** Moves back, into `to`, whichever files of `record` are in `from`. */
static bool move_back(const mw_file_record *record, size_t count, int from, int to) {
    bool moved = true;
    for (size_t i = 0; i < count; i++) {
        moved &= !exists(from, record->files[i].name) || move(from, to, record->files[i].name);
    }
    return moved;
}

/* The record is replaced after the old files leave and before the new ones arrive. So it lists every file of
 * motwave's in the folder, whenever the run is killed. */
static mw_status swap_files(mw_output_folder *folder, mw_error *error) {
    const char *failed = NULL;
    for (size_t i = 0; failed == NULL && i < folder->earlier.count; i++) {
        const char *name = folder->earlier.files[i].name;
        failed = move(folder->root, folder->retired, name) || errno == ENOENT ? NULL : name;
    }
    if (failed == NULL &&
        ((exists(folder->root, MW_RECORD_NAME) && !move(folder->root, folder->retired, MW_RECORD_NAME)) ||
         !move(folder->fresh, folder->root, MW_RECORD_NAME))) {
        failed = MW_RECORD_NAME;
    }
    size_t arrived = 0;
    while (failed == NULL && arrived < folder->written.count) {
        const char *name = folder->written.files[arrived].name;
        failed = move(folder->fresh, folder->root, name) ? NULL : name;
        arrived += failed == NULL;
    }
    if (failed == NULL) {
        return MW_OK;
    }
    const mw_status status = fail_to_write(folder, failed, error);
    (void)move_back(&folder->written, arrived, folder->root, folder->fresh);
    (void)move(folder->retired, folder->root, MW_RECORD_NAME);
    if (!move_back(&folder->earlier, folder->earlier.count, folder->retired, folder->root)) {
        folder->owns_work = false;
        return MW_FAIL(error, status, "\"%s/%s\" could not be replaced. Some earlier results are in \"%s/%s\".",
                       folder->path, failed, folder->path, WORK_NAME "/earlier");
    }
    return status;
}

static mw_status flush_contents(const mw_output_folder *folder, mw_error *error) {
    for (size_t i = 0; i <= folder->written.count; i++) {
        const char *name = i < folder->written.count ? folder->written.files[i].name : MW_RECORD_NAME;
        MW_TRY(mw_flush(folder->fresh, name) ? MW_OK : fail_to_write(folder, name, error));
    }
    return MW_OK;
}

static mw_status flush_names(const mw_output_folder *folder, mw_error *error) {
    subfolder_name last = {"."};
    bool flushed = true;
    for (size_t i = 0; i < folder->written.count && flushed; i++) {
        const subfolder_name own = subfolder_of(folder->written.files[i].name);
        flushed = strcmp(own.text, last.text) == 0 || mw_flush(folder->root, own.text);
        last = own;
    }
    if (!flushed || !mw_flush(folder->root, ".")) {
        return MW_FAIL(error, MW_SYSTEM_FAILURE,
                       "The results in \"%s\" could not be flushed to disk: %s. The checkpoint was left in place.",
                       folder->path, strerror(errno));
    }
    (void)mw_flush(folder->root, ".."); /* It may not be ours to read. */
    return MW_OK;
}

bool mw_output_folder_holds(const mw_output_folder *folder, const char *name, const char *path) {
    struct stat own, other;
    return fstatat(folder->root, name, &own, 0) == 0 && stat(path, &other) == 0 && own.st_dev == other.st_dev &&
           own.st_ino == other.st_ino;
}

mw_status mw_output_folder_publish(mw_output_folder *folder, mw_error *error) {
    /* Checked again, because the folder may have changed during a long run. */
    MW_TRY(mw_file_record_load(&folder->earlier, folder->root, error));
    for (size_t i = 0; i < folder->written.count; i++) {
        const char *name = folder->written.files[i].name;
        if (check_free(folder, name, NULL) != MW_OK) {
            folder->owns_work = false;
            return MW_FAIL(error, MW_SYSTEM_FAILURE,
                           "\"%s/%s\" appeared or changed during the run, and is left alone. Take the new results "
                           "from \"%s/%s\" before the next run clears them.",
                           folder->path, name, folder->path, WORK_NAME "/new");
        }
    }
    if (!mw_file_record_save(&folder->written, folder->fresh)) {
        return fail_to_write(folder, MW_RECORD_NAME, error);
    }
    /* A checkpoint goes once the results are safe. A run that has none is short, and flushing would slow it. */
    const bool flushes = exists(folder->root, "checkpoint");
    MW_TRY(flushes ? flush_contents(folder, error) : MW_OK);
    MW_TRY(swap_files(folder, error));
    for (size_t i = 0; i < folder->earlier.count; i++) {
        (void)unlinkat(folder->root, subfolder_of(folder->earlier.files[i].name).text, AT_REMOVEDIR);
    }
    return flushes ? flush_names(folder, error) : MW_OK;
}

mw_status mw_output_file_open(mw_output_folder *folder, const char *name, mw_output_file *file, mw_error *error) {
    *file = (mw_output_file){.folder = folder};
    (void)snprintf(file->entry.name, sizeof file->entry.name, "%s", name);
    (void)mkdirat(folder->fresh, subfolder_of(name).text, 0777);
    const int descriptor = openat(folder->fresh, name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    file->stream = descriptor >= 0 ? fdopen(descriptor, "wb") : NULL;
    return file->stream != NULL ? MW_OK : fail_to_write(folder, name, error);
}

mw_status mw_output_file_write(mw_output_file *file, const void *bytes, size_t count, mw_error *error) {
    mw_recorded_file_extend(&file->entry, bytes, count);
    return fwrite(bytes, 1, count, file->stream) == count ? MW_OK
                                                          : fail_to_write(file->folder, file->entry.name, error);
}

mw_status mw_output_file_close(mw_output_file *file, mw_error *error) {
    FILE *stream = file->stream;
    if (stream == NULL) {
        return MW_OK;
    }
    file->stream = NULL;
    if (fclose(stream) != 0) {
        return fail_to_write(file->folder, file->entry.name, error);
    }
    return mw_file_record_add(&file->folder->written, &file->entry, error);
}

void mw_output_file_discard(mw_output_file *file) {
    if (file->stream != NULL) {
        (void)fclose(file->stream);
        file->stream = NULL;
    }
}

mw_status mw_output_file_put(mw_output_folder *folder, const char *name, const void *bytes, size_t count,
                             mw_error *error) {
    mw_output_file file;
    MW_TRY(mw_output_file_open(folder, name, &file, error));
    mw_status status = mw_output_file_write(&file, bytes, count, error);
    if (status == MW_OK) {
        status = mw_output_file_close(&file, error);
    }
    mw_output_file_discard(&file);
    return status;
}
