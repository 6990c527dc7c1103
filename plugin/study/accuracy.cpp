#include "study/accuracy.hpp"

#include "study/wording.hpp"

namespace motwave {
namespace {

std::string percent(double share) {
    auto text = start_text();
    text.precision(share < 1 ? 2 : 4);
    text << 100 * share << "%";
    return text.str();
}

/* A finer run that cannot be made costs none of the first run's results. */
template <class Start>
std::string run_check(const mw_progress &progress, Start start) {
    try {
        const Handle<mw_check> check = start();
        call(mw_check_run, check.get(), &progress);
        std::string lines;
        for (size_t index = 0; index < mw_check_result_count(check.get()); index++) {
            lines += std::string("\nCheck: ") + mw_check_result_name(check.get(), index) + " moved by " +
                     percent(mw_check_result_change(check.get(), index));
        }
        return lines;
    } catch (const Cancelled &) {
        throw;
    } catch (const std::runtime_error &failure) {
        progress.warn(progress.context, failure.what());
        return {};
    }
}

} // namespace

std::string describe_balance(double error) {
    return "Power balance: off by " + percent(error);
}

std::string check_solution(const mw_surface *surface, const mw_solution *solution, const mw_settings *settings,
                           const mw_progress &progress) {
    return run_check(progress, [&] {
        const auto plan = create<mw_plan>(mw_plan_create, surface, settings, nullptr);
        auto check = create<mw_check>(mw_check_create, plan.get());
        for_each_step(solution, "preparing the check", progress,
                      [&](const mw_step *step) { call(mw_check_add, check.get(), step); });
        return check;
    });
}

std::string check_sweep(const mw_monostatic *sweep, const mw_progress &progress) {
    return run_check(progress, [&] { return create<mw_check>(mw_check_create_for_sweep, sweep); });
}

} // namespace motwave
