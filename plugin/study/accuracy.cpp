#include "study/accuracy.hpp"

#include <algorithm>

#include "study/wording.hpp"

namespace motwave {
namespace {

std::string percent(double share) {
    auto text = start_text();
    text.precision(share < 1 ? 2 : 4);
    text << 100 * share << "%";
    return text.str();
}

} // namespace

std::string describe_balance(const mw_table *balances) {
    double worst = 0;
    for (size_t row = 0; row < mw_table_row_count(balances); row++) {
        worst = std::max(worst, mw_table_number(balances, row, mw_table_column_named(balances, "error")));
    }
    return "Power balance: off by " + percent(worst);
}

std::string Check::lines(const mw_progress &progress, const std::function<Handle<mw_check>()> &create) {
    try {
        if (lines_.empty()) {
            WarningLog log(progress);
            const Handle<mw_check> check = create();
            call(mw_check_run, check.get(), &log);
            for (size_t index = 0; index < mw_check_result_count(check.get()); index++) {
                lines_ += std::string("\nCheck: ") + mw_check_result_name(check.get(), index) + " moved by " +
                          percent(mw_check_result_change(check.get(), index));
            }
            warnings_ = log.warnings;
        }
        repeat(warnings_, progress);
    } catch (const Cancelled &) {
        throw;
    } catch (const std::runtime_error &failure) {
        progress.warn(progress.context, failure.what());
    }
    return lines_;
}

} // namespace motwave
