#include "vtkMotWaveSpectrum.h"

#include <vtkObjectFactory.h>

#include <cmath>

#include "motwave/vtk.hpp"
#include "outputs.hpp"
#include "study/preview.hpp"
#include "study/warnings.hpp"
#include "study/wording.hpp"

using namespace motwave;

namespace {

/* A row for each eigenvalue. The column "chosen" is NaN but for the imaginary part of eigenvalue `chosen`. */
Table tabulate(const mw_spectrum *spectrum, int chosen) {
    const auto eigenvalues = create_table(MW_TABLE_SPECTRUM);
    call(mw_table_add_spectrum, eigenvalues.get(), spectrum);
    Table table = columns_of(eigenvalues.get());
    table.push_back({"chosen", std::vector<double>(mw_spectrum_count(spectrum), NAN)});
    if (const auto row = static_cast<size_t>(chosen); row < mw_spectrum_count(spectrum)) {
        table.back().values[row] = mw_spectrum_value(spectrum, row, MW_EIGENVALUE_IMAGINARY);
    }
    return table;
}

Handle<mw_step> mode_of(const mw_spectrum *spectrum, int index, double phase) {
    if (static_cast<size_t>(index) >= mw_spectrum_count(spectrum)) {
        throw std::runtime_error("There is no mode " + std::to_string(index) + ". Set Mode to a number from 0 to " +
                                 std::to_string(mw_spectrum_count(spectrum) - 1) + ".");
    }
    if (!std::isfinite(phase)) {
        throw std::runtime_error("Phase must be a finite number of degrees.");
    }
    return create<mw_step>(mw_spectrum_mode, spectrum, static_cast<size_t>(index), phase);
}

std::string summarize(const mw_spectrum *spectrum, int chosen) {
    const auto index = static_cast<size_t>(chosen);
    const auto value = [&](mw_eigenvalue_part part) { return mw_spectrum_value(spectrum, index, part); };
    const mw_settings *used = mw_spectrum_settings(spectrum);
    auto text = start_text();
    text << "Mode " << chosen << ": ";
    if (mw_spectrum_is_dc(spectrum, index)) {
        text << "dc, constant for ever";
    } else {
        const double decay = value(MW_EIGENVALUE_DECAY);
        text << 1e-6 * std::abs(value(MW_EIGENVALUE_FREQUENCY)) << " MHz, " << (decay < 0 ? "grows" : "falls")
             << " by a factor e in " << 1e9 / std::abs(decay) << " ns";
    }
    text << "\nFormulation: " << mw_settings_text(used, "formulation")
         << "\nTime step: " << 1e9 * mw_settings_number(used, "dt")
         << " ns\nEigenvalues: " << mw_spectrum_count(spectrum) << " of " << mw_spectrum_full_count(spectrum);
    return text.str();
}

} // namespace

vtkStandardNewMacro(vtkMotWaveSpectrum);

vtkMotWaveSpectrum::vtkMotWaveSpectrum() {
    SetOutputTypes({"vtkUnstructuredGrid", "vtkTable"});
}

int vtkMotWaveSpectrum::RequestData(vtkInformation *, vtkInformationVector **inputs, vtkInformationVector *outputs) {
    Verdict.clear();
    Attempt([&](const mw_progress *progress) {
        const auto settings = ParseSettings();
        const std::string followed = FollowSolver(settings.get(), /*picks=*/true);
        Analyse(SoupOf(vtkDataObject::GetData(inputs[0])), settings.get(), *progress);
        UsedSettings = lines_of_values(mw_spectrum_settings(Spectrum.get()));
        Verdict = lines_of<mw_spectrum>(mw_spectrum_verdict, Spectrum.get()).erase(0, 1);
        put_table(outputs, EIGENVALUES, tabulate(Spectrum.get(), Mode));
        call(fill_frame, make_surface(Body.surface.get()), Fields.get(), mode_of(Spectrum.get(), Mode, Phase).get(),
             vtkUnstructuredGrid::GetData(outputs, MODE));
        return summarize(Spectrum.get(), Mode) + followed;
    });
    return 1;
}

/* Does nothing but warn again if the body and the settings that matter are as before. */
void vtkMotWaveSpectrum::Analyse(Soup soup, const mw_settings *settings, const mw_progress &progress) {
    if (!Body.made_of(soup)) {
        Fields.reset();
        Spectrum.reset();
        Body = motwave::Body(std::move(soup));
    }
    mw_surface_warn(Body.surface.get(), &progress);
    if (!Spectrum || !mw_settings_agree(settings, Request.get(), MW_STAGE_SYSTEM) ||
        !mw_settings_agree(settings, Request.get(), MW_STAGE_SPECTRUM)) {
        // The old stays until the new is there, so a refusal or a cancel costs nothing.
        WarningLog log(progress);
        auto request = create<mw_settings>(mw_settings_copy, settings);
        auto spectrum = create<mw_spectrum>(mw_spectrum_create, Body.surface.get(), settings, &log);
        Fields = create<mw_fields>(mw_fields_create, Body.surface.get(), mw_spectrum_settings(spectrum.get()));
        Spectrum = std::move(spectrum);
        Request = std::move(request);
        SpectrumWarnings = log.warnings;
        NumberOfAnalyses++;
    }
    repeat(SpectrumWarnings, progress);
}
