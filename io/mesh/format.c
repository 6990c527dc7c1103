/* Gmsh runs what it does not recognise as a script, and takes many a damaged file for a smaller mesh. So it gets only
 * MSH and CAD, once their content has passed a check. VTK gets its own formats, and the rest we parse ourselves. */
#include "io/mesh/format.h"

#include <ctype.h>
#include <string.h>

#include "base/report.h"
#include "io/mesh/formats/checks.h"
#include "io/mesh/formats/parser.h"
#include "io/mesh/formats/text.h"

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
    return mw_starts_with(file->bytes, legacy_vtk_mark);
}

/* This line alone VTK knows in one letter case only. */
static mw_status check_legacy_vtk(mw_mesh_file *file, mw_error *error) {
    memcpy(file->bytes, legacy_vtk_mark, sizeof legacy_vtk_mark - 1);
    return check_last_line(file, error);
}

static bool is_vtk_xml(const mw_mesh_file *file) {
    return *mw_skip_space(file->bytes) == '<' && mw_file_holds(file, "<VTKFile");
}

static bool is_vtu(const mw_mesh_file *file) {
    return is_vtk_xml(file) && mw_file_holds(file, "<UnstructuredGrid");
}

static bool is_vtp(const mw_mesh_file *file) {
    return is_vtk_xml(file) && mw_file_holds(file, "<PolyData");
}

static mw_status check_vtk_xml(mw_mesh_file *file, mw_error *error) {
    return mw_require_ending(file, mw_file_holds(file, "</VTKFile>"), "</VTKFile>", error);
}

static mw_status refuse_vtk_xml(mw_mesh_file *file, mw_error *error) {
    MW_TRY(check_vtk_xml(file, error));
    return MW_FAIL(error, MW_BAD_INPUT,
                   "%s is a structured VTK grid, or a list of other VTK files. Open it in ParaView, apply Merge "
                   "Blocks, and save one VTU file.",
                   file->path);
}

/* In order, from the surest mark to the weakest. */
static const struct format {
    const char *name, *extension;
    bool (*matches)(const mw_mesh_file *file);
    mw_status (*check)(mw_mesh_file *file, mw_error *error);
    mw_reader reader;
    mw_status (*parse)(mw_parser *parser, mw_error *error);
} formats[] = {
    {"STL", "stl", mw_is_binary_stl, NULL, MW_READER_OWN, mw_parse_binary_stl},
    {"MSH", "msh", mw_is_msh, mw_check_msh, MW_READER_GMSH, NULL},
    {"STL", "stl", mw_is_text_stl, NULL, MW_READER_OWN, mw_parse_text_stl},
    {"Medit", "mesh", mw_is_text_medit, NULL, MW_READER_OWN, mw_parse_text_medit},
    {"Medit", "meshb", mw_is_binary_medit, NULL, MW_READER_OWN, mw_parse_binary_medit},
    {"UNV", "unv", mw_is_unv, NULL, MW_READER_OWN, mw_parse_unv},
    {"VTK", "vtk", is_legacy_vtk, check_legacy_vtk, MW_READER_VTK, NULL},
    {"VTU", "vtu", is_vtu, check_vtk_xml, MW_READER_VTK, NULL},
    {"VTP", "vtp", is_vtp, check_vtk_xml, MW_READER_VTK, NULL},
    {"VTK", "vtu", is_vtk_xml, refuse_vtk_xml, MW_READER_VTK, NULL},
    {"STEP", "step", mw_is_step, mw_check_step, MW_READER_CAD, NULL},
    {"IGES", "iges", mw_is_iges, mw_check_iges, MW_READER_CAD, NULL},
    {"BREP", "brep", mw_is_brep, mw_check_brep, MW_READER_CAD, NULL},
    {"PLY", "ply", mw_is_ply, check_last_line, MW_READER_OWN, mw_parse_ply},
    {"OFF", "off", mw_is_off, check_last_line, MW_READER_OWN, mw_parse_off},
    {"Abaqus", "inp", mw_is_abaqus, check_last_line, MW_READER_OWN, mw_parse_abaqus},
    {"Nastran", "bdf", mw_is_nastran, NULL, MW_READER_OWN, mw_parse_nastran},
    {"OBJ", "obj", mw_is_obj, check_last_line, MW_READER_OWN, mw_parse_obj},
};

mw_status mw_identify_format(mw_mesh_file *file, bool allow_scripts, mw_error *error) {
    if (mw_skip_space(file->bytes) == file->bytes + file->size) {
        return MW_FAIL(error, MW_BAD_INPUT, "%s is empty. Copy or export the mesh again.", file->path);
    }
    for (const struct format *format = formats; format < formats + sizeof formats / sizeof *format; format++) {
        if (format->matches(file)) {
            file->format = format->name;
            file->extension = format->extension;
            file->reader = format->reader;
            file->parse = format->parse;
            return format->check != NULL ? format->check(file, error) : MW_OK;
        }
    }
    if (mw_has_extension(file, "geo")) {
        file->reader = MW_READER_SCRIPT;
        return allow_scripts ? MW_OK
                             : MW_FAIL(error, MW_BAD_INPUT,
                                       "%s is a Gmsh script, which can run any command, and motwave runs no scripts "
                                       "unasked. If you trust it, give `allow-scripts`.",
                                       file->path);
    }
    return MW_FAIL(error, MW_BAD_INPUT,
                   "%s does not start like a mesh in MSH, STL, OBJ, PLY, OFF, VTK, VTU, VTP, UNV, Medit, Nastran or "
                   "Abaqus format, or a "
                   "model in STEP, IGES or BREP. Export it in one of those; if it is in one, it is cut off or damaged.",
                   file->path);
}
