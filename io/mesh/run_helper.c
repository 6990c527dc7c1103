#include "io/mesh/run_helper.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/constants.h"
#include "base/report.h"
#include "io/mesh/helper/protocol.h"
#include "motwave/quantity.h"
#include "motwave/solve.h"

enum { POLL_MILLISECONDS = 100, EXIT_NOT_LOADED = 127 };

typedef struct helper {
    const mw_mesh_file *file;
    const mw_progress *progress;
    char program[PATH_MAX + NAME_MAX];
    const char *arguments[MW_ARGUMENT_COUNT + 1];
    char folder[PATH_MAX];
    char copy[PATH_MAX + 16];
    pid_t process;
    int output;
    bool fell_silent; /**< It ended before its reply did. */
} helper;

static mw_status locate_program(helper *h, mw_error *error) {
    static const char in_this_library = 0;
    Dl_info library;
    if (dladdr(&in_this_library, &library) == 0 || realpath(library.dli_fname, h->program) == NULL) {
        return MW_FAIL(error, MW_SYSTEM_FAILURE, "libmotwave-io cannot find its own folder. Install motwave again.");
    }
    (void)snprintf(strrchr(h->program, '/') + 1, NAME_MAX, "%s",
                   h->file->reader == MW_READER_VTK ? MW_VTK_HELPER : MW_GMSH_HELPER);
    return MW_OK;
}

static const char *temporary_folder(void) {
    const char *chosen = getenv("TMPDIR");
    return chosen != NULL && chosen[0] != '\0' ? chosen : "/tmp";
}

static mw_status fail_to_copy(const helper *h, mw_error *error) {
    char reason[128];
    return MW_FAIL(error, MW_SYSTEM_FAILURE,
                   "A working copy of %s cannot be made in %s: %s. Make room there, or set TMPDIR to another folder.",
                   h->file->path, temporary_folder(), strerror_r(errno, reason, sizeof reason));
}

static mw_status write_copy(const helper *h, mw_error *error) {
    FILE *copy = fopen(h->copy, "wbxe");
    if (copy == NULL) {
        return fail_to_copy(h, error);
    }
    const bool written = fwrite(h->file->bytes, 1, h->file->size, copy) == h->file->size;
    return fclose(copy) == 0 && written ? MW_OK : fail_to_copy(h, error);
}

/** Gmsh loads OpenBLAS, whose threads would only cost time and address space. The first setting of a name counts. */
static char **helper_environment(mw_arena *arena) {
    size_t count = 0;
    while (environ != NULL && environ[count] != NULL) {
        count++;
    }
    char **variables = MW_NEW(arena, char *, count + 2);
    for (size_t i = 0; variables != NULL && i <= count; i++) {
        variables[i] = i == 0 ? "OPENBLAS_NUM_THREADS=1" : environ[i - 1];
    }
    return variables;
}

/** Gives 0 or an error number, as posix_spawn does. */
static int spawn(helper *h, int output, char **environment) {
    posix_spawn_file_actions_t actions;
    int failure = environment == NULL ? ENOMEM : posix_spawn_file_actions_init(&actions);
    if (failure != 0) {
        return failure;
    }
    if (posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO) != 0 ||
        posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0) != 0 ||
        posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0) != 0) {
        failure = ENOMEM;
    } else {
        failure = posix_spawn(&h->process, h->program, &actions, NULL, (char *const *)h->arguments, environment);
    }
    (void)posix_spawn_file_actions_destroy(&actions);
    return failure;
}

static mw_status start(helper *h, mw_arena *arena, mw_error *error) {
    int ends[2];
    int failure = pipe2(ends, O_CLOEXEC) == 0 ? 0 : errno;
    if (failure == 0) {
        h->output = ends[0];
        failure = spawn(h, ends[1], helper_environment(arena));
        (void)close(ends[1]);
        if (failure == 0) {
            return MW_OK;
        }
        (void)close(ends[0]);
    }
    char reason[128];
    return MW_FAIL(error, MW_SYSTEM_FAILURE,
                   "The mesh reader %s cannot be started: %s. Build or install motwave again.", h->program,
                   strerror_r(failure, reason, sizeof reason));
}

static mw_status receive(helper *h, void *buffer, size_t size, mw_error *error) {
    for (size_t done = 0; done < size;) {
        if (poll(&(struct pollfd){.fd = h->output, .events = POLLIN}, 1, POLL_MILLISECONDS) <= 0) {
            MW_TRY(mw_report(h->progress, MW_READING_PHASE, 0, error));
            continue;
        }
        const ssize_t got = TEMP_FAILURE_RETRY(read(h->output, (char *)buffer + done, size - done));
        if (got <= 0) {
            h->fell_silent = true;
            return MW_BAD_INPUT;
        }
        done += got;
    }
    return MW_OK;
}

static mw_status refuse(const helper *h, const char *reason, mw_error *error) {
    const char *path = h->file->path;
    if (h->file->reader == MW_READER_SCRIPT) {
        return MW_FAIL(error, MW_BAD_INPUT, "The script %s failed. %s. Try it in Gmsh.", path, reason);
    }
    return MW_FAIL(error, MW_BAD_INPUT, "%s cannot be read as %s. %s. Export it again, or in another format.", path,
                   h->file->format, reason);
}

/** Gmsh quotes the file, which may hold anything, and names the copy, which the user has never seen. */
static mw_status pass_on_refusal(const helper *h, mw_helper_reply *reply, mw_error *error) {
    reply->refusal[sizeof reply->refusal - 1] = '\0';
    if (h->folder[0] != '\0' && strstr(reply->refusal, h->folder) != NULL) {
        return refuse(h, "It is damaged", error);
    }
    for (unsigned char *c = (unsigned char *)reply->refusal; *c != '\0'; c++) {
        *c = *c >= ' ' && (*c <= '~' || reply->blames_options) ? *c : '?';
    }
    return reply->blames_options ? MW_FAIL(error, MW_BAD_INPUT, "%s %s.", h->file->path, reply->refusal)
                                 : refuse(h, reply->refusal, error);
}

static mw_status receive_names(helper *h, int size, mw_arena *arena, mw_cells *cells, mw_error *error) {
    char *text = MW_NEW(arena, char, size + 1);
    cells->names = MW_NEW(arena, char *, size);
    if (arena->failed) {
        return MW_OUT_OF_MEMORY(error);
    }
    MW_TRY(receive(h, text, size, error));
    for (char *name = text; name < text + size; name += strlen(name) + 1) {
        cells->names[cells->name_count++] = name;
    }
    return MW_OK;
}

static mw_status receive_cells(helper *h, mw_arena *arena, mw_cells *cells, mw_error *error) {
    mw_helper_reply reply;
    MW_TRY(receive(h, &reply, sizeof reply, error));
    if (reply.refusal[0] != '\0') {
        return pass_on_refusal(h, &reply, error);
    }
    const size_t face_count = (size_t)reply.surface_face_count + reply.volume_face_count;
    *cells = (mw_cells){.point_count = reply.point_count,
                        .surface_face_count = reply.surface_face_count,
                        .volume_face_count = reply.volume_face_count,
                        .segment_count = reply.segment_count,
                        .curved_edge_count = reply.curved_edge_count};
    cells->points = MW_NEW(arena, double, 3 * (size_t)reply.point_count);
    cells->curved_edges = MW_NEW(arena, double, 9 * (size_t)reply.curved_edge_count);
    cells->repairs = MW_NEW(arena, char, sizeof reply.repairs + 1);
    cells->faces = MW_NEW(arena, mw_face, face_count + reply.segment_count);
    if (arena->failed) {
        return MW_OUT_OF_MEMORY(error);
    }
    memcpy(cells->repairs, reply.repairs, sizeof reply.repairs);
    if (reply.is_unjoined) {
        mw_warn(h->progress,
                "OpenCASCADE failed to join all the faces and solids of %s, so parts that touch may be left apart. "
                "Check the number of bodies, and if it is wrong, unite them in CAD.",
                h->file->path);
    }
    MW_TRY(receive(h, cells->points, 3 * sizeof(double) * reply.point_count, error));
    cells->segments = cells->faces + face_count;
    MW_TRY(receive(h, cells->faces, (face_count + reply.segment_count) * sizeof(mw_face), error));
    MW_TRY(receive_names(h, reply.name_bytes, arena, cells, error));
    return receive(h, cells->curved_edges, 9 * sizeof(double) * reply.curved_edge_count, error);
}

static mw_status explain_silence(const helper *h, int ending, mw_error *error) {
    const int signal_number = WIFSIGNALED(ending) ? WTERMSIG(ending) : 0;
    if (signal_number == SIGINT || signal_number == SIGTERM) {
        return MW_FAIL(error, MW_CANCELLED, "Reading %s was interrupted.", h->file->path);
    }
    if (signal_number == SIGKILL) {
        return MW_FAIL(error, MW_TOO_LARGE,
                       "The system stopped the reading of %s, most likely for lack of memory. Use a coarser mesh.",
                       h->file->path);
    }
    if (WIFEXITED(ending) && WEXITSTATUS(ending) == EXIT_NOT_LOADED) {
        return MW_FAIL(error, MW_SYSTEM_FAILURE,
                       "The mesh reader %s cannot load its libraries. Install Gmsh's and ParaView's again.",
                       h->program);
    }
    if (signal_number == SIGXCPU) {
        return refuse(h,
                      h->file->reader == MW_READER_GMSH || h->file->reader == MW_READER_VTK
                          ? "It is damaged in a way that makes its reader hang"
                          : "It makes Gmsh hang, or the mesh is too fine to make in time",
                      error);
    }
    return refuse(h, "It makes its reader crash", error);
}

static mw_status run(helper *h, mw_arena *arena, mw_cells *cells, mw_error *error) {
    MW_TRY(start(h, arena, error));
    const mw_status status = receive_cells(h, arena, cells, error);
    if (status == MW_CANCELLED) {
        (void)kill(h->process, SIGKILL);
    }
    (void)close(h->output);
    int ending = 0;
    (void)TEMP_FAILURE_RETRY(waitpid(h->process, &ending, 0));
    return h->fell_silent ? explain_silence(h, ending, error) : status;
}

/* Gmsh gets a copy of the bytes that were checked, alone in a private folder and under a name of our choosing: it picks
 * its reader by the name, and runs any options file that it finds beside a mesh. */
static mw_status run_on_copy(helper *h, mw_arena *arena, mw_cells *cells, mw_error *error) {
    (void)snprintf(h->folder, sizeof h->folder, "%s/motwave-XXXXXX", temporary_folder());
    if (mkdtemp(h->folder) == NULL) {
        return fail_to_copy(h, error);
    }
    (void)snprintf(h->copy, sizeof h->copy, "%s/mesh.%s", h->folder, h->file->extension);
    h->arguments[MW_ARGUMENT_PATH] = h->copy;
    mw_status status = write_copy(h, error);
    if (status == MW_OK) {
        status = run(h, arena, cells, error);
    }
    (void)unlink(h->copy);
    (void)rmdir(h->folder);
    return status;
}

static double length_in(const mw_settings *settings, const char *name, double unit) {
    return mw_settings_given(settings, name) ? mw_settings_number(settings, name) / unit : 0;
}

mw_sizes mw_wanted_sizes(const mw_settings *settings, double metres) {
    const double by_width = mw_settings_number(settings, "width") / MW_EDGES_PER_PULSE_WIDTH;
    const double longest = fmin(by_width, MW_LIGHT_SPEED / mw_mesh_frequency(settings) / MW_EDGES_PER_WAVELENGTH);
    return (mw_sizes){length_in(settings, "mesh-size", metres), isfinite(longest) ? longest / metres : 0};
}

mw_status mw_read_with_helper(const mw_mesh_file *file, const mw_settings *settings, double metres,
                              const mw_progress *progress, mw_arena *arena, mw_cells *cells, mw_error *error) {
    static const char *const tasks[] = {[MW_READER_GMSH] = MW_TASK_READ,
                                        [MW_READER_CAD] = MW_TASK_MESH,
                                        [MW_READER_SCRIPT] = MW_TASK_RUN,
                                        [MW_READER_VTK] = MW_TASK_READ};
    const char *groups = mw_settings_text(settings, "group");
    const mw_sizes wanted = mw_wanted_sizes(settings, metres);
    const mw_quantity_text size = mw_format_exact(wanted.given);
    const mw_quantity_text longest = mw_format_exact(wanted.longest_pick);
    helper h = {.file = file,
                .progress = progress,
                .arguments = {h.program, file->path, tasks[file->reader], groups != NULL ? groups : "", size.text,
                              longest.text}};
    MW_TRY(locate_program(&h, error));
    /* A script is trusted, and finds the files that it names from where it lies. */
    return file->reader == MW_READER_SCRIPT ? run(&h, arena, cells, error) : run_on_copy(&h, arena, cells, error);
}
