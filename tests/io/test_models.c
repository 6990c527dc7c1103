/* VTK's formats, groups, and whatever Gmsh has to mesh. */
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "io/files.h"

static void assert_meshed(const char *path, const char *options, double area, double tolerance, double size) {
    mw_surface *surface = NULL;
    assert_ok(read_with(path, options, &surface));
    assert_near(mw_surface_area(surface) / area, 1, tolerance);
    assert_near(mw_surface_mesh_size(surface) / size, 1, 0.3);
    mw_surface_destroy(surface);
}

static void assert_options_refused(const char *path, const char *options, const char *words) {
    mw_surface *surface = NULL;
    assert_refused(read_with(path, options, &surface), MW_BAD_INPUT, words);
    assert_null(surface);
}

static void legacy_vtk_gives_the_box_or_a_refusal(void **state) {
    (void)state;
    assert_is_the_box(fixture("second-order.vtk"));
    assert_is_the_box(fixture("hexahedra-and-prisms.vtk"));
    assert_unreadable(save("cut.vtk", bytes, load_fixture("box.vtk") - 20), "cannot be read as VTK");
    assert_unreadable(
        save_text("huge.vtk",
                  "# vtk DataFile Version 2.0\n\nASCII\nDATASET POLYDATA\nPOINTS 1000000000 double\n0 0 0\n"),
        "cannot be read as VTK");
}

static void appended_vtk_data_is_read(void **state) {
    (void)state;
    static const char text[] =
        "<VTKFile type=\"PolyData\" version=\"0.1\" byte_order=\"LittleEndian\"><PolyData>\n"
        "<Piece NumberOfPoints=\"6\" NumberOfPolys=\"1\"><Points>\n"
        "<DataArray type=\"UInt8\" NumberOfComponents=\"3\" format=\"appended\" offset=\"0\"/></Points><Polys>\n"
        "<DataArray type=\"Int32\" Name=\"connectivity\" format=\"ascii\">0 1 2 3 4 5</DataArray>\n"
        "<DataArray type=\"Int32\" Name=\"offsets\" format=\"ascii\">6</DataArray></Polys></Piece></PolyData>\n"
        "<AppendedData encoding=\"raw\">_\22\0\0\0"
        "\0\0\0\2\0\0\2\1\0\1\1\0\1\2\0\0\2\0\n</AppendedData></VTKFile>\n";
    assert_area(save("corner.VTP", text, sizeof text - 1), 3);
    assert_unreadable(save("cut.vtp", text, sizeof text - 30), "cut off");
}

static void groups_are_chosen_by_name_or_number(void **state) {
    (void)state;
    const char *path = fixture("groups.msh");
    assert_meshed(path, "group=côté", 9, 1e-12, 0.8);
    assert_meshed(path, "group=2,3", 9, 1e-12, 0.8);
    assert_meshed(fixture("groups.unv"), "group=côté", 9, 1e-12, 0.8);
    assert_meshed(fixture("groups.unv"), "group=1", 22, 1e-12, 0.8);
    assert_options_refused(fixture("groups.unv"), "group=wing", "côté, PhysicalSurface2");
    assert_meshed(fixture("groups.msh"), "group=1", 22, 1e-12, 0.8);
    assert_options_refused(fixture("groups.msh"), "group=wing", "3 (côté)");
    assert_options_refused(fixture("box.vtk"), "group=1", "no physical groups");
}

static void cad_models_are_meshed_in_their_unit(void **state) {
    (void)state;
    assert_meshed(fixture("box.step"), "mesh-size=0.5mm units=in", 22e-6, 1e-9, 0.5e-3);
    assert_meshed(fixture("box.brep"), "width=3cm units=cm", 22e-4, 1e-9, 0.15e-2);
    assert_meshed(fixture("ball.brep"), "", 4 * M_PI, 0.02, 0.23);
    assert_options_refused(fixture("box.brep"), "mesh-size=1um", "larger `mesh-size");
    assert_unreadable(save("cut.step", bytes, load_fixture("box.step") / 2), "cut off");
    assert_unreadable(save_text("a.brep", "DBRep_DrawableShape\n\nCASCADE Topology V1, (c) Matra-Datavision\nLocations "
                                          "1000000000\nTShapes 9\n+1 0\n"),
                      "cannot be read as BREP");
}

/** Gmsh cannot write IGES. This is the box in inches, as six loose bilinear patches. */
static const char *save_iges_box(const char *name) {
    FILE *file = fopen(name, "w");
    assert_non_null(file);
    (void)fprintf(file, "%-72sS%7d\n%-72sG%7d\n%-72sG%7d\n", "A box", 1,
                  "1H,,1H;,3Hbox,3Hbox,1H-,1H-,32,38,6,308,15,3Hbox,1.,1,2HIN,1,1.,", 1,
                  "15H20240101.000000,1.E-6,3.,1H-,1H-,11,0;", 2);
    for (int face = 0; face < 6; face++) {
        (void)fprintf(file, "%8d%8d%48s00000000D%7d\n", 128, 2 * face + 1, "", 2 * face + 1);
        (void)fprintf(file, "%8d%16s%8d%8d%32sD%7d\n", 128, "", 2, 0, "", 2 * face + 2);
    }
    for (int face = 0; face < 6; face++) {
        (void)fprintf(file, "%-64s%8dP%7d\n", "128,1,1,1,1,0,0,1,0,0,0.,0.,1.,1.,0.,0.,1.,1.,1.,1.,1.,1.,",
                      2 * face + 1, 2 * face + 1);
        for (int i = 0; i < 12; i++) {
            const int at_far_side[3] = {face / 3, i / 3 % 2, i / 6};
            (void)fprintf(file, "%d.,", (i % 3 + 1) * at_far_side[(i + face) % 3]);
        }
        (void)fprintf(file, "%-28s%8dP%7d\n", "0.,1.,0.,1.;", 2 * face + 1, 2 * face + 2);
    }
    (void)fprintf(file, "%-72sT%7d\n", "S      1G      2D     12P     12", 1);
    assert_int_equal(fclose(file), 0);
    return name;
}

static void iges_is_meshed_in_its_unit_and_closes(void **state) {
    (void)state;
    mw_surface *surface = NULL;
    assert_ok(read_with(save_iges_box("box.IGS"), "mesh-size=1cm", &surface));
    assert_near(mw_surface_area(surface), 22 * 0.0254 * 0.0254, 1e-12);
    assert_near(mw_surface_mesh_size(surface), 0.01, 0.003);
    assert_int_equal(mw_surface_boundary_edge_count(surface), 0);
    assert_non_null(strstr(mw_surface_repair(surface, 0), "25.4 mm"));
    mw_surface_destroy(surface);
    assert_int_equal(truncate("box.IGS", 20 * 81), 0);
    assert_unreadable("box.IGS", "cut off");
}

static void iges_may_follow_a_comment_or_lack_line_ends(void **state) {
    (void)state;
    FILE *file = fopen(save_iges_box("box.igs"), "r");
    assert_non_null(file);
    const size_t start = sprintf(bytes, "\nExported today\n");
    const size_t size = start + fread(bytes + start, 1, sizeof bytes - start, file);
    assert_int_equal(fclose(file), 0);
    bytes[size] = '\x1A';
    assert_area(save("comment.igs", bytes, size + 1), 22 * 0.0254 * 0.0254);
    size_t kept = 0;
    for (size_t i = start; i < size; i++) {
        bytes[kept] = bytes[i];
        kept += bytes[i] != '\n';
    }
    assert_area(save("records.igs", bytes, kept), 22 * 0.0254 * 0.0254);
}

static void remeshing_keeps_the_edges_of_a_box(void **state) {
    (void)state;
    assert_meshed(fixture("binary.stl"), "remesh=yes mesh-size=4mm units=cm", 22e-4, 1e-6, 4e-3);
    assert_options_refused(fixture("binary.stl"), "mesh-size=0.4", "`remesh");
    assert_options_refused(fixture("binary.stl"), "remesh=yes mesh-size=1um", "larger `mesh-size");
}

static void an_allowed_script_runs_where_it_lies(void **state) {
    (void)state;
    save_text("side.geo", "side = 2;\n");
    save_text("a.GEO", "Include \"side.geo\";\nSetFactory(\"OpenCASCADE\");\nv = 1;\nBox(v) = {0, 0, 0, side, side, "
                       "side};\nPhysical Surface(1) = {1, 3};\n");
    assert_meshed("a.GEO", "allow-scripts=yes mesh-size=0.5", 8, 1e-9, 0.5);
    assert_unreadable("a.GEO", "`allow-scripts");
}

/* The helper inherits a lower cap on processor time, which keeps these tests short. */
static void assert_refused_within(rlim_t seconds, const char *path, const char *words) {
    const pid_t child = fork();
    if (child == 0) {
        mw_surface *surface = NULL;
        _exit(setrlimit(RLIMIT_CPU, &(struct rlimit){seconds, 10}) != 0 ||
              read_with(path, "allow-scripts=yes", &surface) != MW_BAD_INPUT || strstr(error.message, words) == NULL);
    }
    int ending = -1;
    assert_int_equal(waitpid(child, &ending, 0), child);
    assert_int_equal(ending, 0);
}

static void an_endless_script_is_refused(void **state) {
    (void)state;
    assert_refused_within(1, save_text("endless.geo", "For i In {1:1e15}\nEndFor\n"), "hang");
}

/* The ball's seam winds round it thousands of times. */
static void a_model_that_makes_gmsh_hang_is_refused_before_the_cap(void **state) {
    (void)state;
    const size_t size = load_fixture("ball.brep");
    char *end_of_seam = memmem(bytes, size, "7.85398", strlen("7.85398"));
    assert_non_null(end_of_seam);
    memmove(end_of_seam + 1, end_of_seam + 2, 5);
    end_of_seam[6] = '.';
    assert_refused_within(3, save("wound.brep", bytes, size), "a curve or a surface in it is faulty");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(legacy_vtk_gives_the_box_or_a_refusal),
        cmocka_unit_test(appended_vtk_data_is_read),
        cmocka_unit_test(groups_are_chosen_by_name_or_number),
        cmocka_unit_test(cad_models_are_meshed_in_their_unit),
        cmocka_unit_test(iges_is_meshed_in_its_unit_and_closes),
        cmocka_unit_test(iges_may_follow_a_comment_or_lack_line_ends),
        cmocka_unit_test(remeshing_keeps_the_edges_of_a_box),
        cmocka_unit_test(an_allowed_script_runs_where_it_lies),
        cmocka_unit_test(an_endless_script_is_refused),
        cmocka_unit_test(a_model_that_makes_gmsh_hang_is_refused_before_the_cap),
    };
    return cmocka_run_group_tests(tests, enter_folder, remove_folder);
}
