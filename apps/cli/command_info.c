/* motwave info: what a mesh holds. */
#include <stdlib.h>

#include "command.h"
#include "motwave/labels.h"
#include "motwave/mesh_file.h"

static void print_labels(const mw_surface *surface) {
    for (size_t label = 1; label < mw_surface_label_count(surface); label++) {
        const double area = mw_surface_label_area(surface, label), length = mw_surface_label_length(surface, label);
        printf("  label %-9zu \"%s\": %s%s%s\n", label, mw_surface_label_name(surface, label),
               area > 0 ? mw_format_quantity(area, "m^2").text : "", area > 0 && length > 0 ? " and " : "",
               length > 0 ? mw_format_quantity(length, "m").text : "");
    }
}

static void print_facts(const mw_surface *surface) {
    printf("%s\n", mw_surface_name(surface));
    printf("  triangles       %zu\n", mw_surface_triangle_count(surface));
    printf("  edges           %zu\n", mw_surface_edge_count(surface));
    printf("  vertices        %zu\n", mw_surface_vertex_count(surface));
    printf("  bodies          %zu\n", mw_surface_body_count(surface));
    const int genus = mw_surface_genus(surface);
    printf("  genus           %s\n", genus >= 0 ? mw_format_exact(genus).text : "undefined");
    printf("  boundary edges  %zu\n", mw_surface_boundary_edge_count(surface));
    printf("  junction edges  %zu\n", mw_surface_junction_edge_count(surface));
    printf("  area            %s\n", mw_format_quantity(mw_surface_area(surface), "m^2").text);
    printf("  diameter        %s\n", mw_format_quantity(mw_surface_diameter(surface), "m").text);
    printf("  mesh size       %s\n", mw_format_quantity(mw_surface_mesh_size(surface), "m").text);
    printf("  resolves up to  %s\n", mw_format_quantity(mw_surface_highest_frequency(surface), "Hz").text);
    print_labels(surface);
    printf("  repairs         %s\n", mw_surface_repair_count(surface) > 0 ? mw_surface_repair(surface, 0) : "none");
    for (size_t i = 1; i < mw_surface_repair_count(surface); i++) {
        printf("                  %s\n", mw_surface_repair(surface, i));
    }
}

static mw_status print_json(const mw_surface *surface, mw_error *error) {
    char *json = NULL;
    TRY(mw_surface_json(surface, &json, error));
    (void)fputs(json, stdout);
    free(json);
    return MW_OK;
}

static mw_status run_info(const arguments *given, console *user, mw_error *error) {
    mw_surface *surface = NULL;
    mw_status status = mw_surface_read(given->meshes[0], given->settings, &user->progress, &surface, error);
    if (status == MW_OK && user->results != NULL) {
        status = mw_results_write_mesh(user->results, surface, given->settings, error);
    }
    console_close(user, NULL);
    if (status == MW_OK && given->flags[FLAG_JSON] != NULL) {
        status = print_json(surface, error);
    } else if (status == MW_OK) {
        print_facts(surface);
    }
    if (status == MW_OK && user->results != NULL) {
        console_note(user, "To see the trouble spots, open %s/mesh.vtu in ParaView.", given->flags[FLAG_OUTPUT]);
    }
    mw_surface_destroy(surface);
    return status;
}

const command info_command = {
    .name = "info",
    .usage = "MESH [--json] [-o DIR] [options]",
    .summary = "Describe a mesh: its counts, its size and its repairs.",
    .details = "Reads and repairs a mesh as solve would, and prints its counts, its size, the highest frequency that "
               "it resolves and the repairs made. It warns of slivers, intersections, bodies inside bodies and an "
               "unlikely size. DIR gets mesh.vtu, which marks them for ParaView. The file is not changed.",
    .examples =
        (const char *const[]){
            "What is in this mesh?",
            "motwave info sample_data/torus.msh",
            "The same for a script, from a file in millimetres.",
            "motwave info sample_data/cube.msh --units mm --json",
            "Where is the trouble? ParaView opens check/mesh.vtu.",
            "motwave info sample_data/plate.msh -o check",
            NULL,
        },
    .takes_flag = {[FLAG_OUTPUT] = true, [FLAG_JSON] = true, [FLAG_QUIET] = true, [FLAG_HELP] = true},
    .takes_stage = {[MW_STAGE_MESH] = true},
    .output_is_optional = true,
    .run = run_info,
};
