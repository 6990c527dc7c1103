#include "study/radiation.hpp"

#include <algorithm>
#include <cmath>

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

/* Rounded, since it becomes part of a curve's name. Adding 0 turns -0 into 0. */
double degrees_of(double y, double x) {
    return std::round(std::atan2(y + 0, x + 0) * 18000 / M_PI) / 100 + 0;
}

/* Unless the angles `name` are given, they are `usual` with `wanted` among them. */
void pick_angles(mw_settings *used, const char *name, std::vector<double> usual, double wanted) {
    if (!mw_settings_given(used, name)) {
        const auto place = std::lower_bound(usual.begin(), usual.end(), wanted);
        if (place == usual.end() || *place != wanted) {
            usual.insert(place, wanted);
        }
        call(mw_settings_set_numbers, used, name, usual.size(), usual.data());
    }
}

/* Adds a row to the polar cuts, in which only their last curve has a value. */
void add_point(Table &curves, double radius, int degrees) {
    for (Column &curve : curves) {
        curve.values.resize(curves.front().values.size() + (&curve == &curves.front() ? 1 : 0), NAN);
    }
    curves.front().values.back() = radius * std::sin(degrees * M_PI / 180);
    curves.back().values.back() = radius * std::cos(degrees * M_PI / 180);
}

PolarCuts cut_polar(const mw_far_field *far_field, double frequency, const std::vector<double> &phis,
                    const mw_progress &progress) {
    constexpr int depth = 40, ring_spacing = 10, spoke_spacing = 30;
    constexpr size_t most_cuts = 6;
    Table cuts;
    double highest = -300;
    for (auto phi = phis.begin(); phi != phis.end() && cuts.size() < most_cuts; ++phi) {
        if (std::any_of(phis.begin(), phi, [&](double earlier) { return std::remainder(earlier - *phi, 180) == 0; })) {
            continue; // That plane is there already.
        }
        Column &cut =
            cuts.emplace_back(Column{name_of("frequency_hz", frequency) + ", " + name_of("phi_deg", *phi), {}});
        for (int angle = 0; angle <= 360; angle++) {
            report(progress, phase, cut.values.size(), 360);
            double rcs = 0;
            call(mw_far_field_rcs, far_field, 0, std::min(angle, 360 - angle), *phi + (angle > 180 ? 180 : 0), &rcs);
            highest = std::fmax(highest, cut.values.emplace_back(10 * std::log10(rcs)));
        }
    }
    const double top = ring_spacing * std::ceil(highest / ring_spacing) + 0;
    PolarCuts polar = {{{"x", {}}}, {top - depth, top}};
    for (const Column &cut : cuts) {
        polar.curves.push_back({cut.name, {}});
        for (int angle = 0; angle <= 360; angle++) {
            add_point(polar.curves, std::fmax(cut.values[static_cast<size_t>(angle)] - polar.range[0], 0), angle);
        }
    }
    polar.curves.push_back({"grid", {}});
    for (int radius = ring_spacing; radius <= depth; radius += ring_spacing) {
        for (int angle = 0; angle <= 360; angle += 3) {
            add_point(polar.curves, radius, angle);
        }
    }
    for (int angle = 0; angle < 360; angle += spoke_spacing) {
        add_point(polar.curves, 0, angle);
        add_point(polar.curves, depth, angle);
    }
    return polar;
}

} // namespace

std::array<double, 2> backscatter_angles(const Illumination &illumination) {
    const auto [x, y, z] = illumination.travel;
    return {degrees_of(std::hypot(x, y), -z), degrees_of(-y, -x)};
}

void pick_radiation(const mw_surface *surface, mw_settings *used) {
    if (is_dipole(used)) {
        return;
    }
    std::vector<double> thetas;
    for (int theta = 0; theta <= 180; theta += 2) {
        thetas.push_back(theta);
    }
    const auto [theta, phi] = backscatter_angles(illumination_of(surface, used));
    pick_angles(used, "theta", thetas, theta);
    pick_angles(used, "phi", {0, 90},
                theta == 0 || theta == 180 ? 0 : std::round(100 * std::fmod(phi + 360, 360)) / 100);
    call(mw_pick_frequencies, surface, used, "rcs", MW_FREQUENCY_OF_WAVEFORM);
}

std::vector<Quantity> rcs_quantities(bool by_polarization) {
    const std::vector<Quantity> all = {{"rcs_m2", ""}, {"rcs_theta_m2", ", V"}, {"rcs_phi_m2", ", H"}};
    return by_polarization ? all : std::vector{all.front()};
}

Radiation radiate(const Run &run, const mw_settings *request, const mw_progress &progress) {
    Radiation radiation;
    const auto &used = radiation.used = run.with_outputs(request);
    if (is_dipole(used.get())) {
        radiation.notes.emplace_back("A dipole has no RCS or pattern.");
        return radiation;
    }
    if (!run.is_complete) {
        radiation.notes.emplace_back("A march that was cut short has no RCS or pattern.");
        return radiation;
    }
    pick_radiation(run.surface.get(), used.get());
    const auto frequencies = numbers_of(used.get(), "rcs");
    require_few_curves("The RCS", frequencies.size() * numbers_of(used.get(), "phi").size(), "`rcs` or `phi`");
    WarningLog log(progress);
    Recording recording = run.record(used.get(), {MW_TABLE_RCS, MW_TABLE_POWER_BALANCE}, phase, log);
    (mw_settings_given(request, "rcs") ? radiation.warnings : radiation.notes) = log.warnings;
    radiation.rcs = std::move(recording.tables[MW_TABLE_RCS]);
    if (radiation.rcs) {
        radiation.notes.insert(radiation.notes.begin(),
                               describe_balance(recording.tables[MW_TABLE_POWER_BALANCE].get()));
        radiation.polar = cut_polar(mw_recorder_far_field(recording.recorder.get()), frequencies.front(),
                                    numbers_of(used.get(), "phi"), progress);
        radiation.pattern = sample_pattern(mw_recorder_far_field(recording.recorder.get()), frequencies.front(),
                                           mw_surface_diameter(run.surface.get()), progress);
    }
    return radiation;
}

} // namespace motwave
