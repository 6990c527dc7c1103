#include "study/radar.hpp"

#include <cmath>

#include "study/accuracy.hpp"
#include "study/wording.hpp"

namespace motwave {

void Radar::sweep(Soup soup, const mw_settings *settings, const mw_progress &progress) {
    if (!body_.made_of(soup)) {
        sweep_.reset();
        system_.reset();
        body_ = Body(std::move(soup));
    }
    mw_surface_warn(body_.surface.get(), &progress);
    if (!has_sweep(settings)) {
        start_sweep(settings, progress);
    }
    log_->report_to(progress);
    while (!is_complete()) {
        try {
            march();
        } catch (const Unstable &) {
            bool changed = false;
            call(mw_monostatic_after_growth, sweep_.get(), log_->progress(), &changed);
            if (!changed) {
                throw;
            }
        }
    }
    repeat(log_->warnings(), progress);
}

void Radar::march() {
    const mw_plan *plan = mw_monostatic_plan(sweep_.get());
    if (!system_ || !mw_system_serves(system_.get(), plan)) {
        system_.reset(); // Memory may not hold both.
        memory_limit_ = mw_settings_given(request_.get(), "max-memory") ? 0 : values_of("max-memory").front();
        assembly_count_++;
        system_ = create<mw_system>(mw_system_create, plan, log_->progress());
    }
    call(mw_monostatic_march, sweep_.get(), system_.get(), log_->progress());
}

std::string Radar::check(const mw_progress &progress) {
    if (check_.empty()) {
        WarningLog log(progress);
        check_ = check_sweep(sweep_.get(), *log.progress());
        check_warnings_ = log.warnings();
    }
    repeat(check_warnings_, progress);
    return check_;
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
    if (!mw_settings_given(settings, "rcs")) {
        call(mw_settings_set_number, used.get(), "rcs",
             rounded_down(mw_surface_highest_frequency(body_.surface.get()) / 2));
    }
    if (system_ && memory_limit_ > 0 && !mw_settings_given(settings, "max-memory")) {
        call(mw_settings_set_number, used.get(), "max-memory", memory_limit_);
    }
    auto request = create<mw_settings>(mw_settings_copy, settings);
    auto log = std::make_unique<WarningLog>(progress);
    const SharedSurface adapted = body_.adapted(used.get(), surface_);
    sweep_ = create<mw_monostatic>(mw_monostatic_create, adapted.get(), used.get(), log->progress());
    surface_ = adapted;
    check_.clear();
    request_ = std::move(request);
    log_ = std::move(log);
}

int Radar::assembly_count() const {
    return assembly_count_;
}

std::vector<double> Radar::values_of(const char *name) const {
    return numbers_of(mw_monostatic_settings(sweep_.get()), name);
}

double Radar::rcs(size_t frequency, size_t angle, mw_polarization sent, mw_polarization received) const {
    double area = 0;
    call(mw_monostatic_rcs, sweep_.get(), frequency, angle, sent, received, &area);
    return area;
}

double Radar::phase(size_t frequency, size_t angle, mw_polarization polarization) const {
    double echo[2];
    call(mw_monostatic_amplitude, sweep_.get(), frequency, angle, polarization, polarization, echo);
    return std::atan2(echo[1], echo[0]) * 180 / M_PI;
}

template <class Place>
void Radar::add_curves(Table &table, const std::string &name, Place place) const {
    for (const mw_polarization polarization : {MW_VERTICAL, MW_HORIZONTAL}) {
        Column curve = {name + (polarization == MW_VERTICAL ? ", VV" : ", HH"), {}};
        for (size_t row = 0; row < table.front().values.size(); row++) {
            const auto [frequency, angle] = place(row);
            curve.values.push_back(rcs(frequency, angle, polarization, polarization));
        }
        table.push_back(std::move(curve));
    }
}

Table Radar::by_angle() const {
    const auto frequencies = values_of("rcs");
    const size_t theta_count = values_of("theta").size();
    const bool along_theta = theta_count >= values_of("phi").size();
    const char *running = along_theta ? "theta" : "phi";
    const char *held = along_theta ? "phi" : "theta";
    const auto cuts = values_of(held);
    if (2 * frequencies.size() * cuts.size() > most_curves) {
        return {};
    }
    Table table = {{running, values_of(running)}};
    for (size_t frequency = 0; frequency < frequencies.size(); frequency++) {
        for (size_t cut = 0; cut < cuts.size(); cut++) {
            add_curves(table, name_of_frequency(frequencies[frequency]) + ", " + name_of_angle(held, cuts[cut]),
                       [&](size_t row) {
                           return std::pair(frequency, along_theta ? cut * theta_count + row : row * theta_count + cut);
                       });
        }
    }
    return table;
}

Table Radar::by_frequency() const {
    const size_t angles = mw_monostatic_angle_count(sweep_.get());
    if (2 * angles > most_curves) {
        return {};
    }
    Table table = {frequency_column(values_of("rcs"))};
    for (size_t angle = 0; angle < angles; angle++) {
        double degrees[2];
        call(mw_monostatic_angles, sweep_.get(), angle, degrees);
        add_curves(table, name_of_bearing(degrees[0], degrees[1]), [&](size_t row) { return std::pair(row, angle); });
    }
    return table;
}

Table Radar::echoes() const {
    Table table;
    for (const char *name :
         {"frequency_hz", "theta_deg", "phi_deg", "vv_m2", "hh_m2", "vh_m2", "vv_phase_deg", "hh_phase_deg"}) {
        table.push_back({name, {}});
    }
    const auto frequencies = values_of("rcs");
    for (size_t frequency = 0; frequency < frequencies.size(); frequency++) {
        for (size_t angle = 0; angle < mw_monostatic_angle_count(sweep_.get()); angle++) {
            double degrees[2];
            call(mw_monostatic_angles, sweep_.get(), angle, degrees);
            auto column = table.begin();
            for (const double value :
                 {frequencies[frequency], degrees[0], degrees[1], rcs(frequency, angle, MW_VERTICAL, MW_VERTICAL),
                  rcs(frequency, angle, MW_HORIZONTAL, MW_HORIZONTAL),
                  rcs(frequency, angle, MW_VERTICAL, MW_HORIZONTAL), phase(frequency, angle, MW_VERTICAL),
                  phase(frequency, angle, MW_HORIZONTAL)}) {
                (column++)->values.push_back(value);
            }
        }
    }
    return table;
}

std::string Radar::summary() const {
    const mw_settings *used = mw_monostatic_settings(sweep_.get());
    const auto frequencies = values_of("rcs");
    auto text = start_text();
    text << "Angles: " << mw_monostatic_angle_count(sweep_.get()) << ", from "
         << mw_monostatic_waves_marched(sweep_.get()) << " waves\n"
         << (frequencies.size() == 1 ? "Frequency: " + name_of_frequency(frequencies[0])
                                     : "Frequencies: " + std::to_string(frequencies.size()))
         << "\nFormulation: " << mw_settings_text(used, "formulation")
         << "\nSteps: " << std::lround(mw_settings_number(used, "steps")) << " of "
         << 1e9 * mw_settings_number(used, "dt") << " ns\nPulse width: " << mw_settings_number(used, "width") << " m";
    double worst = 0, balance[3];
    for (size_t frequency = 0; frequency < frequencies.size(); frequency++) {
        if (mw_monostatic_power_balance(sweep_.get(), frequency, balance, nullptr) == MW_OK) {
            worst = std::fmax(worst, balance[2]);
        }
    }
    text << "\n" << describe_balance(worst);
    for (const std::string &reason : reasons_of(mw_monostatic_plan(sweep_.get()))) {
        text << "\n" << reason;
    }
    return text.str();
}

} // namespace motwave
