#include "study/radar.hpp"

#include <algorithm>
#include <cmath>

#include "study/wording.hpp"

namespace motwave {
namespace {

std::vector<Quantity> copolar() {
    return {{"vv_m2", ", VV"}, {"hh_m2", ", HH"}};
}

} // namespace

void Radar::sweep(Soup soup, const mw_settings *settings, const mw_progress &progress) {
    if (!body_.made_of(soup)) {
        sweep_.reset();
        operators_.system.reset();
        body_ = Body(std::move(soup));
    }
    mw_surface_warn(body_.surface.get(), &progress);
    if (!has_sweep(settings)) {
        start_sweep(settings, progress);
    }
    log_->report_to(progress);
    auto march = [&](const mw_plan *plan, mw_error *error) {
        const mw_status status = operators_.prepare(plan, settings, log_->progress(), error);
        return status == MW_OK ? mw_monostatic_march(sweep_.get(), operators_.system.get(), log_->progress(), error)
                               : status;
    };
    if (!is_complete()) {
        call(mw_monostatic_attempt, sweep_.get(), attempt<decltype(march)>, &march, log_->progress());
    }
    echoes_ = create_table(MW_TABLE_MONOSTATIC);
    call(mw_table_add_monostatic, echoes_.get(), sweep_.get());
    repeat(log_->warnings(), progress);
}

std::string Radar::check(const mw_progress &progress) {
    return check_.lines(progress, [&] { return create<mw_check>(mw_check_create_for_sweep, sweep_.get()); });
}

bool Radar::is_complete() const {
    return mw_monostatic_angles_done(sweep_.get()) == mw_monostatic_angle_count(sweep_.get());
}

bool Radar::has_sweep(const mw_settings *settings) const {
    const auto agree = [&](mw_stage stage) { return mw_settings_agree(settings, request_.get(), stage); };
    return sweep_ && refine_alike(settings, request_.get()) && agree(MW_STAGE_SYSTEM) && agree(MW_STAGE_MARCH) &&
           agree(MW_STAGE_OUTPUT) && (is_complete() || agree(MW_STAGE_NONE));
}

/* A mistyped value fails before anything is replaced. */
void Radar::start_sweep(const mw_settings *settings, const mw_progress &progress) {
    const auto used = create<mw_settings>(mw_settings_copy, settings);
    call(mw_pick_frequencies, body_.surface.get(), used.get(), "rcs", MW_FREQUENCY_OF_MESH);
    operators_.keep_memory_limit(used.get());
    auto request = create<mw_settings>(mw_settings_copy, settings);
    auto log = std::make_unique<WarningLog>(progress);
    const SharedSurface adapted = body_.adapted(used.get(), surface_);
    sweep_ = create<mw_monostatic>(mw_monostatic_create, adapted.get(), used.get(), log->progress());
    surface_ = adapted;
    check_ = {};
    request_ = std::move(request);
    log_ = std::move(log);
}

int Radar::assembly_count() const {
    return operators_.assembly_count;
}

std::vector<double> Radar::values_of(const char *name) const {
    return numbers_of(mw_monostatic_settings(sweep_.get()), name);
}

Table Radar::by_angle() const {
    const size_t thetas = values_of("theta").size(), phis = values_of("phi").size();
    if (2 * values_of("rcs").size() * std::min(thetas, phis) > most_curves) {
        return {};
    }
    return thetas >= phis ? chart_of(echoes_.get(), "theta_deg", {"frequency_hz", "phi_deg"}, copolar())
                          : chart_of(echoes_.get(), "phi_deg", {"frequency_hz", "theta_deg"}, copolar());
}

Table Radar::by_frequency() const {
    const bool fits = 2 * mw_monostatic_angle_count(sweep_.get()) <= most_curves;
    return fits ? chart_of(echoes_.get(), "frequency_hz", {"theta_deg", "phi_deg"}, copolar()) : Table();
}

Table Radar::echoes() const {
    return columns_of(echoes_.get());
}

std::string Radar::summary() const {
    const mw_settings *used = mw_monostatic_settings(sweep_.get());
    const auto frequencies = values_of("rcs");
    auto text = start_text();
    text << "Angles: " << mw_monostatic_angle_count(sweep_.get()) << ", from "
         << mw_monostatic_waves_marched(sweep_.get()) << " waves\n"
         << (frequencies.size() == 1 ? "Frequency: " + name_of("frequency_hz", frequencies[0])
                                     : "Frequencies: " + std::to_string(frequencies.size()))
         << "\nFormulation: " << mw_settings_text(used, "formulation")
         << "\nSteps: " << std::lround(mw_settings_number(used, "steps")) << " of "
         << 1e9 * mw_settings_number(used, "dt") << " ns\nPulse width: " << mw_settings_number(used, "width") << " m";
    const auto balances = create_table(MW_TABLE_POWER_BALANCE);
    call(mw_table_add_monostatic, balances.get(), sweep_.get());
    text << "\n" << describe_balance(balances.get());
    for (const std::string &reason : reasons_of(mw_monostatic_plan(sweep_.get()))) {
        text << "\n" << reason;
    }
    return text.str();
}

} // namespace motwave
