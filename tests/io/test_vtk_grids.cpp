/* The VTK adaptor refuses what it cannot use, and leaves the frame as it was. */
#include <vtkNew.h>

#include <array>
#include <cstdio>

#include "motwave/vtk.hpp"

int main() {
    const std::array<double, 12> points = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1};
    const std::array<int, 12> triangles = {0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3};
    mw_surface *surface = nullptr, *finer = nullptr;
    mw_settings *settings = nullptr;
    mw_solution *solution = nullptr;
    mw_fields *fields = nullptr;
    mw_error error{};
    if (mw_surface_create(nullptr, 4, points.data(), 4, triangles.data(), &surface, &error) != MW_OK ||
        mw_surface_refine(surface, 1, &finer, &error) != MW_OK || mw_settings_create(&settings, &error) != MW_OK ||
        mw_settings_set(settings, "steps", "2", &error) != MW_OK ||
        mw_solve(surface, settings, nullptr, &solution, &error) != MW_OK ||
        mw_fields_create(surface, mw_solution_settings(solution), &fields, &error) != MW_OK) {
        (void)puts(error.message);
        return 1;
    }
    const mw_step *step = mw_solution_step(solution, 1);
    const auto grid = motwave::make_grid(surface);
    const vtkNew<vtkUnstructuredGrid> frame;
    const std::array holds = {
        motwave::make_grid(nullptr) == nullptr,
        motwave::fill_frame(nullptr, fields, step, frame, &error) == MW_BAD_INPUT,
        motwave::fill_frame(grid, nullptr, step, frame, &error) == MW_BAD_INPUT,
        motwave::fill_frame(grid, fields, nullptr, frame, &error) == MW_BAD_INPUT,
        motwave::fill_frame(grid, fields, step, nullptr, nullptr) == MW_BAD_INPUT,
        motwave::fill_frame(motwave::make_grid(finer), fields, step, frame, &error) == MW_BAD_INPUT,
        motwave::fill_phasor(grid, fields, nullptr, 0, frame, &error) == MW_BAD_INPUT,
        frame->GetNumberOfCells() == 0,
        motwave::fill_frame(grid, fields, step, frame, &error) == MW_OK,
        frame->GetNumberOfCells() == 4,
    };
    int failures = 0;
    for (size_t i = 0; i < holds.size(); i++) {
        if (!holds[i]) {
            (void)printf("Check %zu fails.\n", i);
            failures++;
        }
    }
    mw_fields_destroy(fields);
    mw_solution_destroy(solution);
    mw_settings_destroy(settings);
    mw_surface_destroy(finer);
    mw_surface_destroy(surface);
    return failures;
}
