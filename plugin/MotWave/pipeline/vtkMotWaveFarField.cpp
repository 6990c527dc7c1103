#include "vtkMotWaveFarField.h"

#include <vtkObjectFactory.h>

#include <cmath>

#include "outputs.hpp"
#include "study/wording.hpp"
#include "vtkMotWaveSolver.h"

namespace {

using namespace motwave;

/* Rounded to a hundredth of a degree, since it becomes part of a curve's name. Adding 0 turns -0 into 0. */
double degrees_of(double y, double x) {
    return std::round(std::atan2(y + 0, x + 0) * 18000 / M_PI) / 100 + 0;
}

/* Fills `recording` and gives the summary. An angle that is not given puts the observer on the side of the source. */
std::string observe(const Run &run, const mw_settings *request, const mw_progress &progress, Recording &recording) {
    const auto used = with_outputs(run.solution.get(), request);
    const auto [x, y, z] = run.illumination.travel;
    if (!mw_settings_given(request, "theta")) {
        call(mw_settings_set_number, used.get(), "theta", degrees_of(std::hypot(x, y), -z));
    }
    if (!mw_settings_given(request, "phi")) {
        call(mw_settings_set_number, used.get(), "phi", degrees_of(-y, -x));
    }
    const auto thetas = numbers_of(used.get(), "theta"), phis = numbers_of(used.get(), "phi");
    const size_t count = thetas.size() * phis.size();
    require_few_curves("The far field", 2 * count, "`theta` or `phi`");
    std::string summary = count == 1
                              ? "Observer: " + name_of("theta_deg", thetas[0]) + ", " + name_of("phi_deg", phis[0])
                              : "Observers: " + std::to_string(count);
    std::vector<mw_table_kind> kinds = {MW_TABLE_FAR_FIELD_TIME};
    if (is_dipole(used.get())) {
        summary += "\nThe dipole's own field is left out, and it has no RCS.";
    } else {
        call(mw_pick_frequencies, run.surface.get(), used.get(), "rcs", MW_FREQUENCY_BAND);
        kinds.push_back(MW_TABLE_RCS);
    }
    WarningLog notes(progress); // Warnings about frequencies that the user did not ask for open no window.
    recording =
        run.record(used.get(), kinds, "recording the far field", mw_settings_given(request, "rcs") ? progress : notes);
    for (const std::string &note : notes.warnings) {
        summary += "\n" + in_panel_words(note);
    }
    return summary;
}

} // namespace

vtkStandardNewMacro(vtkMotWaveFarField);

vtkMotWaveFarField::vtkMotWaveFarField() {
    SetOutputTypes({"vtkTable", "vtkTable"});
}

int vtkMotWaveFarField::RequestData(vtkInformation *, vtkInformationVector **, vtkInformationVector *outputs) {
    Attempt([&](const mw_progress *progress) {
        Recording seen;
        std::string summary = observe(vtkMotWaveSolver::Above(this, 0, "far field")->GetSolvedStudy()->run,
                                      ParseSettings().get(), *progress, seen);
        const std::vector<std::string> observer = {"theta_deg", "phi_deg"};
        put_table(outputs, BY_TIME,
                  chart_of(seen.tables[MW_TABLE_FAR_FIELD_TIME].get(), "time_s", observer,
                           {{"r_e_theta_v", ", V"}, {"r_e_phi_v", ", H"}}));
        put_table(outputs, BY_FREQUENCY,
                  chart_of(seen.tables[MW_TABLE_RCS].get(), "frequency_hz", observer,
                           rcs_quantities(Settings->GetByPolarization())));
        return summary;
    });
    return 1;
}
