#include "vtkMotWaveFarField.h"

#include <vtkObjectFactory.h>

#include "outputs.hpp"
#include "study/preview.hpp"
#include "study/wording.hpp"
#include "vtkMotWaveRun.h"

namespace {

using namespace motwave;

/* Fills `recording`, and the picks into `used`. Gives the summary. */
std::string observe(const Run &run, const mw_settings *request, const Handle<mw_settings> &used,
                    const mw_progress &progress, Recording &recording) {
    const auto [theta, phi] = backscatter_angles(run.illumination);
    if (!mw_settings_given(request, "theta")) {
        call(mw_settings_set_number, used.get(), "theta", theta);
    }
    if (!mw_settings_given(request, "phi")) {
        call(mw_settings_set_number, used.get(), "phi", phi);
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
        const Run &run = vtkMotWaveRun::Above(this, 0, "far field")->GetSolvedStudy()->run;
        const auto request = ParseSettings();
        const auto used = run.with_outputs(request.get());
        std::string summary = observe(run, request.get(), used, *progress, seen);
        UsedSettings = lines_of_values(used.get());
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
