#include "study/radiation.hpp"

#include <algorithm>
#include <cmath>

#include "study/accuracy.hpp"
#include "study/source.hpp"
#include "study/warnings.hpp"

namespace motwave {
namespace {

constexpr double light_speed = 299792458;
constexpr const char *phase = "computing the far field";
constexpr size_t columns_per_curve = 3;

Table cut(const mw_far_field *far_field, const mw_settings *settings, const mw_progress &progress) {
    const auto frequencies = numbers_of(settings, "rcs");
    const auto thetas = numbers_of(settings, "theta");
    const auto phis = numbers_of(settings, "phi");
    const size_t curves = frequencies.size() * phis.size();
    Table cuts = {{"theta", thetas}};
    for (size_t curve = 0; curve < curves; curve++) {
        const size_t frequency = curve / phis.size();
        const double phi = phis[curve % phis.size()];
        std::vector<Look> looks;
        looks.reserve(thetas.size());
        for (const double theta : thetas) {
            looks.push_back({frequency, theta, phi});
        }
        add_rcs_curve(cuts, name_of_frequency(frequencies[frequency]) + ", " + name_of_angle("phi", phi), far_field,
                      looks, curves, progress);
    }
    return cuts;
}

Pattern look_around(const mw_far_field *far_field, double frequency, double diameter, const mw_progress &progress) {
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

/* NaN, with a warning, if the RCS is too wrong to show. */
double worst_imbalance(const mw_far_field *far_field, const mw_settings *settings, const mw_progress &progress) {
    const size_t count = numbers_of(settings, "rcs").size();
    require_few_curves("The RCS", count * numbers_of(settings, "phi").size(), "`rcs` or `phi`");
    double worst = 0;
    for (size_t frequency = 0; frequency < count; frequency++) {
        mw_error error;
        double balance[3];
        if (mw_far_field_power_balance(far_field, frequency, &progress, balance, &error) != MW_OK) {
            progress.warn(progress.context, error.message);
            return NAN;
        }
        worst = std::max(worst, balance[2]);
    }
    return worst;
}

} // namespace

Handle<mw_far_field> transform_far_field(const mw_surface *surface, const mw_solution *solution,
                                         const mw_settings *settings, const mw_progress &progress) {
    check_frequencies(surface, solution, settings, progress);
    auto far_field = create<mw_far_field>(mw_far_field_create, surface, settings);
    for_each_step(solution, phase, progress,
                  [&](const mw_step *step) { call(mw_far_field_add, far_field.get(), step); });
    mw_far_field_check(far_field.get(), &progress);
    mw_error error;
    double rcs = 0;
    const size_t count = numbers_of(settings, "rcs").size();
    for (size_t frequency = 0; frequency < count; frequency++) {
        report(progress, phase, frequency, count);
        if (mw_far_field_rcs(far_field.get(), frequency, 0, 0, &rcs, &error) != MW_OK) {
            progress.warn(progress.context, error.message); // The other results are still worth showing.
            return nullptr;
        }
    }
    return far_field;
}

void add_rcs_curve(Table &table, const std::string &name, const mw_far_field *far_field, const std::vector<Look> &looks,
                   size_t curve_count, const mw_progress &progress) {
    Table added = {{name, {}}, {name + ", V", {}}, {name + ", H", {}}};
    size_t done = table.size() / columns_per_curve * looks.size();
    for (const Look &look : looks) {
        report(progress, phase, done++, curve_count * looks.size());
        double parts[2];
        call(mw_far_field_rcs_parts, far_field, look.frequency, look.theta, look.phi, parts);
        added[0].values.push_back(parts[0] + parts[1]);
        added[1].values.push_back(parts[0]);
        added[2].values.push_back(parts[1]);
    }
    table.insert(table.end(), added.begin(), added.end());
}

Table rcs_columns(const Table &table, bool by_polarization) {
    Table kept;
    for (size_t column = 0; column < table.size(); column++) {
        if (by_polarization || column == 0 || column % columns_per_curve == 1) {
            kept.push_back(table[column]);
        }
    }
    return kept;
}

Radiation radiate(const mw_surface *surface, const mw_solution *solution, const mw_settings *settings,
                  const mw_progress &progress) {
    Radiation radiation;
    if (is_dipole(settings)) {
        radiation.notes.emplace_back("A dipole has no RCS or pattern.");
        return radiation;
    }
    const bool automatic = !mw_settings_given(settings, "rcs");
    const auto used = create<mw_settings>(mw_settings_copy, settings);
    if (automatic) {
        call(mw_settings_set_number, used.get(), "rcs", typical_frequency(surface, settings));
    }
    WarningLog log(progress);
    const auto far_field = transform_far_field(surface, solution, used.get(), *log.progress());
    const double imbalance = far_field ? worst_imbalance(far_field.get(), used.get(), *log.progress()) : NAN;
    (automatic ? radiation.notes : radiation.warnings) = log.warnings();
    if (!std::isnan(imbalance)) {
        radiation.notes.insert(radiation.notes.begin(), describe_balance(imbalance));
        radiation.cuts = cut(far_field.get(), used.get(), progress);
        radiation.pattern =
            look_around(far_field.get(), numbers_of(used.get(), "rcs").front(), mw_surface_diameter(surface), progress);
    }
    return radiation;
}

} // namespace motwave
