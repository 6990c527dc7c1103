#include "study/radiation.hpp"

#include <algorithm>

#include "study/accuracy.hpp"

namespace motwave {
namespace {

constexpr double light_speed = 299792458;
constexpr const char *phase = "computing the far field";

Pattern sample_pattern(const mw_far_field *far_field, double frequency, double diameter, const mw_progress &progress) {
    // A body has about three lobes from pole to pole for each wavelength across, and each lobe needs several bands.
    const double wavelengths = diameter * frequency / light_speed;
    const auto bands = 2 * static_cast<size_t>(std::clamp(12 * wavelengths, 9.0, 45.0));
    const double spacing = 180.0 / static_cast<double>(bands);
    Pattern pattern = {frequency, bands - 1, 2 * bands, {{0, 0, 0}}};
    for (size_t ring = 1; ring < bands; ring++) {
        for (size_t place = 0; place < pattern.ring_size; place++) {
            pattern.bearings.push_back({spacing * static_cast<double>(ring), spacing * static_cast<double>(place), 0});
        }
    }
    pattern.bearings.push_back({180, 0, 0});
    size_t done = 0;
    for (Bearing &bearing : pattern.bearings) {
        report(progress, phase, done++, pattern.bearings.size());
        call(mw_far_field_rcs, far_field, 0, bearing.theta, bearing.phi, &bearing.rcs);
    }
    return pattern;
}

} // namespace

std::vector<Quantity> rcs_quantities(bool by_polarization) {
    const std::vector<Quantity> all = {{"rcs_m2", ""}, {"rcs_theta_m2", ", V"}, {"rcs_phi_m2", ", H"}};
    return by_polarization ? all : std::vector{all.front()};
}

Radiation radiate(const Run &run, const mw_settings *request, const mw_progress &progress) {
    Radiation radiation;
    const auto used = with_outputs(run.solution.get(), request);
    if (is_dipole(used.get())) {
        radiation.notes.emplace_back("A dipole has no RCS or pattern.");
        return radiation;
    }
    call(mw_pick_frequencies, run.surface.get(), used.get(), "rcs", MW_FREQUENCY_OF_WAVEFORM);
    const auto frequencies = numbers_of(used.get(), "rcs");
    require_few_curves("The RCS", frequencies.size() * numbers_of(used.get(), "phi").size(), "`rcs` or `phi`");
    WarningLog log(progress);
    Recording recording = run.record(used.get(), {MW_TABLE_RCS, MW_TABLE_POWER_BALANCE}, phase, log);
    (mw_settings_given(request, "rcs") ? radiation.warnings : radiation.notes) = log.warnings;
    radiation.rcs = std::move(recording.tables[MW_TABLE_RCS]);
    if (radiation.rcs) {
        radiation.notes.insert(radiation.notes.begin(),
                               describe_balance(recording.tables[MW_TABLE_POWER_BALANCE].get()));
        radiation.pattern = sample_pattern(mw_recorder_far_field(recording.recorder.get()), frequencies.front(),
                                           mw_surface_diameter(run.surface.get()), progress);
    }
    return radiation;
}

} // namespace motwave
