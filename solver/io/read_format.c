/* Gmsh runs what it does not recognise as a script, and takes many a damaged file for a smaller mesh. So a file reaches
 * it only if its content marks it as one of these formats, and passes that format's check. */
#include "io/read_format.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/report.h"

enum { MOST_GIBIBYTES = 2, STL_TITLE = 80, STL_HEADER = 84, STL_TRIANGLE = 50 };

static const char *skip_space(const char *text) {
    return text + strspn(text, " \t\r\n");
}

static bool starts_with(const char *text, const char *word) {
    return strncasecmp(text, word, strlen(word)) == 0;
}

static const char *find(const mw_mesh_file *file, const char *word) {
    return memmem(file->bytes, file->size, word, strlen(word));
}

/** The next line that is not blank, without its indent, or the zero that ends the text. */
static const char *next_line(const char *line) {
    return skip_space(line + strcspn(line, "\n"));
}

static size_t count_lines(const mw_mesh_file *file, const char *first_word) {
    size_t count = 0;
    for (const char *line = skip_space(file->bytes); *line != '\0'; line = next_line(line)) {
        count += starts_with(line, first_word);
    }
    return count;
}

static const char *last_line(const mw_mesh_file *file) {
    size_t size = file->size;
    while (size > 0 && (file->bytes[size - 1] == '\0' || isspace((unsigned char)file->bytes[size - 1]))) {
        size--;
    }
    const char *newline = memrchr(file->bytes, '\n', size);
    return skip_space(newline == NULL ? file->bytes : newline);
}

static bool has_extension(const mw_mesh_file *file, const char *extension) {
    const char *dot = strrchr(file->path, '.');
    return dot != NULL && strcasecmp(dot + 1, extension) == 0;
}

static mw_status require_ending(const mw_mesh_file *file, bool present, const char *ending, mw_error *error) {
    return present ? MW_OK
                   : MW_FAIL(error, MW_BAD_INPUT, "%s is cut off: it ends before %s. Copy or export it again.",
                             file->path, ending);
}

static bool is_msh(const mw_mesh_file *file) {
    return strncmp(file->bytes, "$MeshFormat", strlen("$MeshFormat")) == 0;
}

/** In Medit and in MSH 2 text, a section is a keyword, a count and that many lines. Gmsh trusts the count. */
static mw_status check_counted_section(const mw_mesh_file *file, const char *section, mw_error *error) {
    const char *start = skip_space(file->bytes);
    while (*start != '\0' &&
           !(starts_with(start, section) && skip_space(start + strlen(section)) == next_line(start))) {
        start = next_line(start);
    }
    if (*start == '\0') {
        return MW_OK;
    }
    const char *count_line = next_line(start);
    const long long claimed = strtoll(count_line, NULL, 10);
    long long count = 0;
    for (const char *line = next_line(count_line); *line != '\0' && *line != '$' && !isupper((unsigned char)*line);
         line = next_line(line)) {
        count += *line != '#';
    }
    return count == claimed ? MW_OK
                            : MW_FAIL(error, MW_BAD_INPUT,
                                      "%s is damaged: its %s section announces %lld lines and has %lld. Correct the "
                                      "count, or export it again.",
                                      file->path, section, claimed, count);
}

static mw_status check_msh(mw_mesh_file *file, mw_error *error) {
    MW_TRY(require_ending(file, find(file, "$EndElements") != NULL, "$EndElements", error));
    MW_TRY(require_ending(file, starts_with(last_line(file), "$End"), "the end of its last section", error));
    const char *version = next_line(file->bytes);
    const size_t version_length = strcspn(version, " \t\n");
    const bool is_text = *skip_space(version + version_length) == '0';
    if (!is_text && (starts_with(version, "4 ") || starts_with(version, "4.0 "))) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "%s is in binary MSH 4.0, which Gmsh no longer reads. Export it as text, or as MSH 4.1 or 2.2.",
                       file->path);
    }
    if (is_text && version[0] == '2') {
        MW_TRY(check_counted_section(file, "$Nodes", error));
        MW_TRY(check_counted_section(file, "$Elements", error));
    }
    return MW_OK;
}

static size_t stl_triangle_count(const mw_mesh_file *file) {
    size_t count = 0;
    for (int i = STL_HEADER - 1; i >= STL_TITLE; i--) {
        count = count << 8 | (unsigned char)file->bytes[i];
    }
    return count;
}

static bool has_size_of_binary_stl(const mw_mesh_file *file) {
    return file->size >= STL_HEADER && file->size == STL_HEADER + STL_TRIANGLE * stl_triangle_count(file);
}

/** Its title can be anything, "solid" included, but its count of triangles has a zero byte, which text has not. */
static bool is_binary_stl(const mw_mesh_file *file) {
    return has_size_of_binary_stl(file) || (file->size >= STL_HEADER && has_extension(file, "stl") &&
                                            file->bytes[STL_HEADER - 1] == '\0' && !is_msh(file));
}

static mw_status check_binary_stl(mw_mesh_file *file, mw_error *error) {
    const size_t claimed = stl_triangle_count(file);
    const size_t held = (file->size - STL_HEADER) / STL_TRIANGLE;
    if (held != claimed) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "%s is %s: it announces %zu triangles and holds %zu. Copy or export it again.", file->path,
                       held < claimed ? "cut off" : "damaged", claimed, held);
    }
    memset(file->bytes, '-', STL_TITLE);
    return MW_OK;
}

static bool is_text_stl(const mw_mesh_file *file) {
    return starts_with(skip_space(file->bytes), "solid");
}

static const char *skip_digits(const char *text) {
    return text + strspn(text, "0123456789");
}

/** Where the decimal number at `text` ends, or NULL if there is none. */
static const char *skip_number(const char *text) {
    const char *start = text + (*text == '-' || *text == '+');
    const char *end = skip_digits(start);
    end = *end == '.' ? skip_digits(end + 1) : end;
    if (end - start <= (*start == '.')) {
        return NULL;
    }
    if (*end == 'e' || *end == 'E') {
        start = end + 1 + (end[1] == '-' || end[1] == '+');
        end = skip_digits(start);
    }
    return end > start && isspace((unsigned char)*end) ? end : NULL;
}

static bool is_stl_vertex(const char *line) {
    const char *rest = starts_with(line, "vertex") ? line + strlen("vertex") : NULL;
    for (int i = 0; i < 3 && rest != NULL; i++) {
        rest = skip_number(rest + strspn(rest, " \t"));
    }
    return rest != NULL && skip_space(rest) == next_line(line);
}

/** Whether `line` may come at `step` of a facet's seven lines, which it then advances. */
static bool follows_stl_grammar(const char *line, int *step) {
    static const char *const words[] = {"facet", "outer", NULL, NULL, NULL, "endloop", "endfacet"};
    if (*step == 0 && (starts_with(line, "solid") || starts_with(line, "endsolid") || starts_with(line, "color"))) {
        return true;
    }
    const char *word = words[*step];
    *step = (*step + 1) % (int)(sizeof words / sizeof words[0]);
    return word == NULL ? is_stl_vertex(line) : starts_with(line, word);
}

/* Gmsh knows its keywords in lower or upper case only, and stops in silence at a line that it cannot read. */
static mw_status check_text_stl(mw_mesh_file *file, mw_error *error) {
    const char *last = last_line(file);
    MW_TRY(require_ending(file, starts_with(last, "endsolid"), "\"endsolid\"", error));
    int step = 0;
    for (const char *line = skip_space(file->bytes); line <= last; line = next_line(line)) {
        if (!follows_stl_grammar(line, &step)) {
            size_t number = 1;
            for (const char *c = file->bytes; c < line; c++) {
                number += *c == '\n';
            }
            return MW_FAIL(error, MW_BAD_INPUT,
                           "%s is damaged: line %zu does not belong in an STL facet, or has a bad number. Correct it, "
                           "or export the file again.",
                           file->path, number);
        }
    }
    for (char *c = file->bytes; *c != '\0'; c++) {
        *c = (char)(*c >= 'A' && *c <= 'Z' ? *c - 'A' + 'a' : *c);
    }
    const size_t indent = skip_space(file->bytes) - file->bytes;
    file->bytes += indent;
    file->size -= indent;
    return MW_OK;
}

static bool is_unv_delimiter(const char *line) {
    return starts_with(line, "-1") && skip_space(line + 2) == next_line(line);
}

static bool is_unv(const mw_mesh_file *file) {
    return is_unv_delimiter(skip_space(file->bytes));
}

static mw_status check_unv(mw_mesh_file *file, mw_error *error) {
    return require_ending(file, is_unv_delimiter(last_line(file)), "the \"-1\" that closes its last dataset", error);
}

static bool is_medit(const mw_mesh_file *file) {
    return starts_with(skip_space(file->bytes), "MeshVersionFormatted");
}

static mw_status check_medit(mw_mesh_file *file, mw_error *error) {
    MW_TRY(require_ending(file, count_lines(file, "End") > 0, "\"End\"", error));
    static const char *const sections[] = {"Vertices",       "Edges",      "Triangles",
                                           "Quadrilaterals", "Tetrahedra", "Hexahedra"};
    for (size_t i = 0; i < sizeof sections / sizeof sections[0]; i++) {
        MW_TRY(check_counted_section(file, sections[i], error));
    }
    return MW_OK;
}

static bool is_nastran(const mw_mesh_file *file) {
    return count_lines(file, "GRID ") + count_lines(file, "GRID,") + count_lines(file, "GRID*") > 0;
}

static mw_status check_nastran(mw_mesh_file *file, mw_error *error) {
    if (count_lines(file, "INCLUDE") > 0) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "%s includes other files, which motwave does not follow. Export the mesh as one file.",
                       file->path);
    }
    if (count_lines(file, "ENDDATA") == 0) {
        file->doubt = "has no ENDDATA line, so it may be cut off. Check that the whole body is there.";
    }
    return MW_OK;
}

static bool is_ply(const mw_mesh_file *file) {
    return starts_with(file->bytes, "ply") && isspace((unsigned char)file->bytes[strlen("ply")]);
}

/** The keyword's prefixes announce textures, colours and normals. */
static bool is_off(const mw_mesh_file *file) {
    const char *line = skip_space(file->bytes);
    while (*line == '#') {
        line = next_line(line);
    }
    line += strspn(line, "STCNstcn");
    return starts_with(line, "OFF") && isspace((unsigned char)line[strlen("OFF")]);
}

static bool is_obj(const mw_mesh_file *file) {
    return !has_extension(file, "geo") && count_lines(file, "v ") + count_lines(file, "v\t") > 0;
}

/** These formats have no closing word, so a cut within the last number leaves no other trace. */
static mw_status check_last_line(mw_mesh_file *file, mw_error *error) {
    (void)error;
    if (isdigit((unsigned char)file->bytes[file->size - 1]) && strlen(file->bytes) == file->size) {
        file->doubt = "does not end its last line, so it may be cut off. Check that the whole body is there.";
    }
    return MW_OK;
}

static const char legacy_vtk_mark[] = "# vtk DataFile Version";

static bool is_legacy_vtk(const mw_mesh_file *file) {
    return starts_with(file->bytes, legacy_vtk_mark);
}

/* This line alone VTK knows in one letter case only. */
static mw_status check_legacy_vtk(mw_mesh_file *file, mw_error *error) {
    memcpy(file->bytes, legacy_vtk_mark, sizeof legacy_vtk_mark - 1);
    return check_last_line(file, error);
}

static bool is_vtk_xml(const mw_mesh_file *file) {
    return *skip_space(file->bytes) == '<' && find(file, "<VTKFile") != NULL;
}

static bool is_vtu(const mw_mesh_file *file) {
    return is_vtk_xml(file) && find(file, "<UnstructuredGrid") != NULL;
}

static bool is_vtp(const mw_mesh_file *file) {
    return is_vtk_xml(file) && find(file, "<PolyData") != NULL;
}

static mw_status check_vtk_xml(mw_mesh_file *file, mw_error *error) {
    return require_ending(file, find(file, "</VTKFile>") != NULL, "</VTKFile>", error);
}

/* STEP and IGES state their unit, and OpenCASCADE converts from it. */
static const double open_cascade_unit = 1e-3;

static bool is_step(const mw_mesh_file *file) {
    return starts_with(skip_space(file->bytes), "ISO-10303-21");
}

static mw_status check_step(mw_mesh_file *file, mw_error *error) {
    file->own_unit = open_cascade_unit;
    return require_ending(file, strcasestr(file->bytes, "END-ISO-10303-21") != NULL, "END-ISO-10303-21", error);
}

static bool is_iges(const mw_mesh_file *file) {
    const size_t section_column = 72;
    if (strcspn(file->bytes, "\n") <= section_column || file->bytes[section_column] != 'S') {
        return false;
    }
    const char *line_number = file->bytes + section_column + 1;
    return strspn(line_number, " 0") == strlen("000000") && line_number[strlen("000000")] == '1';
}

static mw_status check_iges(mw_mesh_file *file, mw_error *error) {
    file->own_unit = open_cascade_unit;
    const char *last = last_line(file);
    return require_ending(file, last[0] == 'S' && strchr(last, 'T') != NULL, "its terminate section", error);
}

static bool is_brep(const mw_mesh_file *file) {
    const char *first = skip_space(file->bytes);
    return starts_with(first, "DBRep_DrawableShape") || starts_with(first, "CASCADE Topology");
}

static mw_status check_brep(mw_mesh_file *file, mw_error *error) {
    const char *last = last_line(file);
    return require_ending(file,
                          count_lines(file, "TShapes") > 0 && strchr(last, '*') == NULL && strchr("+-0", *last) != NULL,
                          "the line that names its shape", error);
}

/* In order, from the surest mark to the weakest. */
static const struct format {
    const char *name, *extension;
    bool (*matches)(const mw_mesh_file *file);
    mw_status (*check)(mw_mesh_file *file, mw_error *error);
    mw_reader reader;
} formats[] = {
    {"STL", "stl", is_binary_stl, check_binary_stl, MW_READER_GMSH},
    {"MSH", "msh", is_msh, check_msh, MW_READER_GMSH},
    {"STL", "stl", is_text_stl, check_text_stl, MW_READER_GMSH},
    {"Medit", "mesh", is_medit, check_medit, MW_READER_GMSH},
    {"UNV", "unv", is_unv, check_unv, MW_READER_GMSH},
    {"VTK", "vtk", is_legacy_vtk, check_legacy_vtk, MW_READER_VTK},
    {"VTU", "vtu", is_vtu, check_vtk_xml, MW_READER_VTK},
    {"VTP", "vtp", is_vtp, check_vtk_xml, MW_READER_VTK},
    {"STEP", "step", is_step, check_step, MW_READER_CAD},
    {"IGES", "iges", is_iges, check_iges, MW_READER_CAD},
    {"BREP", "brep", is_brep, check_brep, MW_READER_CAD},
    {"PLY", "ply", is_ply, check_last_line, MW_READER_PLY},
    {"OFF", "off", is_off, check_last_line, MW_READER_OFF},
    {"Nastran", "bdf", is_nastran, check_nastran, MW_READER_GMSH},
    {"OBJ", "obj", is_obj, check_last_line, MW_READER_OBJ},
};

static mw_status identify(mw_mesh_file *file, bool allow_scripts, mw_error *error) {
    if (skip_space(file->bytes) == file->bytes + file->size) {
        return MW_FAIL(error, MW_BAD_INPUT, "%s is empty. Copy or export the mesh again.", file->path);
    }
    for (const struct format *format = formats; format < formats + sizeof formats / sizeof *format; format++) {
        if (format->matches(file)) {
            file->format = format->name;
            file->extension = format->extension;
            file->reader = format->reader;
            return format->check(file, error);
        }
    }
    if (has_extension(file, "geo")) {
        file->reader = MW_READER_SCRIPT;
        return allow_scripts ? MW_OK
                             : MW_FAIL(error, MW_BAD_INPUT,
                                       "%s is a Gmsh script, which can run any command, and motwave runs no scripts "
                                       "unasked. If you trust it, give --allow-scripts.",
                                       file->path);
    }
    return MW_FAIL(
        error, MW_BAD_INPUT,
        "%s does not start like a mesh in MSH, STL, OBJ, PLY, OFF, VTK, VTU, VTP, UNV, Medit or Nastran format, or a "
        "model in STEP, IGES or BREP. Export it in one of those; if it is in one, it is cut off or damaged.",
        file->path);
}

static mw_status refuse_unreadable(const char *path, mw_error *error) {
    char reason[128];
    return errno == ENOENT ? MW_FAIL(error, MW_BAD_INPUT, "%s does not exist. Check the path of the mesh.", path)
                           : MW_FAIL(error, MW_BAD_INPUT, "%s cannot be read: %s. Check its path and permissions.",
                                     path, strerror_r(errno, reason, sizeof reason));
}

static mw_status read_bytes(int descriptor, mw_arena *arena, mw_mesh_file *file, mw_error *error) {
    struct stat about;
    if (fstat(descriptor, &about) != 0) {
        return refuse_unreadable(file->path, error);
    }
    if (!S_ISREG(about.st_mode)) {
        return MW_FAIL(error, MW_BAD_INPUT, "%s is a %s. Give the path of a mesh file.", file->path,
                       S_ISDIR(about.st_mode) ? "folder" : "pipe or a device");
    }
    if (about.st_size > (int64_t)MOST_GIBIBYTES << 30) {
        return MW_FAIL(error, MW_TOO_LARGE, "%s is larger than %d GiB. Export only the surface, or a coarser mesh.",
                       file->path, MOST_GIBIBYTES);
    }
    file->bytes = MW_NEW(arena, char, about.st_size + 1);
    if (file->bytes == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    for (ssize_t got = 1; got > 0; file->size += got) {
        got = TEMP_FAILURE_RETRY(read(descriptor, file->bytes + file->size, about.st_size - file->size));
        if (got < 0) {
            return refuse_unreadable(file->path, error);
        }
    }
    return MW_OK;
}

static mw_status normalise_text(mw_mesh_file *file, mw_error *error) {
    if (starts_with(file->bytes, "\xFF\xFE") || starts_with(file->bytes, "\xFE\xFF")) {
        return MW_FAIL(error, MW_BAD_INPUT, "%s is text in UTF-16 or UTF-32. Save it as UTF-8 or ASCII.", file->path);
    }
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    if (starts_with(file->bytes, byte_order_mark)) {
        file->bytes += strlen(byte_order_mark);
        file->size -= strlen(byte_order_mark);
    }
    const bool ends_lines_with_returns = strcspn(file->bytes, "\n") == file->size;
    for (char *c = file->bytes; ends_lines_with_returns && (c = strchr(c, '\r')) != NULL;) {
        *c = '\n';
    }
    return MW_OK;
}

mw_status mw_load_mesh_file(const char *path, bool allow_scripts, mw_arena *arena, mw_mesh_file *file,
                            mw_error *error) {
    *file = (mw_mesh_file){.path = path};
    /* Without O_NONBLOCK, opening a pipe would wait for a writer. */
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor < 0) {
        return refuse_unreadable(path, error);
    }
    const mw_status status = read_bytes(descriptor, arena, file, error);
    (void)close(descriptor);
    MW_TRY(status);
    if (!has_size_of_binary_stl(file)) {
        MW_TRY(normalise_text(file, error));
    }
    return identify(file, allow_scripts, error);
}
