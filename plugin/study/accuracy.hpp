/* Lines for a summary that say how good a result is. */
#ifndef MOTWAVE_PLUGIN_ACCURACY_HPP
#define MOTWAVE_PLUGIN_ACCURACY_HPP

#include <functional>

#include "study/table.hpp"
#include "study/warnings.hpp"

namespace motwave {

/** For the worst row of a table of power balances. */
std::string describe_balance(const mw_table *balances);

/** How far a finer run moves the results. It is kept, with its warnings, until a new one is assigned. */
class Check {
public:
    /** `create` is called only if nothing is kept. A finer run that fails gives a warning and no lines. */
    std::string lines(const mw_progress &progress, const std::function<Handle<mw_check>()> &create);

private:
    std::string lines_;
    std::vector<std::string> warnings_;
};

} // namespace motwave

#endif
