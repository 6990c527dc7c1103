/* The library's tables, rearranged for ParaView's charts, which draw one curve for each column. */
#ifndef MOTWAVE_PLUGIN_TABLE_HPP
#define MOTWAVE_PLUGIN_TABLE_HPP

#include "study/handles.hpp"

namespace motwave {

struct Column {
    std::string name;
    std::vector<double> values;
};

/** Columns of one length. The first is what the others are plotted against. */
using Table = std::vector<Column>;

/** What a chart can hold. */
inline constexpr size_t most_curves = 1000;

/** Throws if `subject` would have more, and names the `settings` to shorten. */
void require_few_curves(const char *subject, size_t curves, const char *settings);

/** An empty table that keeps its rows. */
Handle<mw_table> create_table(mw_table_kind kind);

/** The columns as they are. */
Table columns_of(const mw_table *table);

/** A column to draw, and what the names of its curves end in. */
struct Quantity {
    const char *column, *suffix;
};

/**
 * A row for each value in the column `axis`, and a curve of each quantity for each set of values in the columns `keys`.
 * Gaps are NaN. A null `table` gives no columns.
 */
Table chart_of(const mw_table *table, const std::string &axis, const std::vector<std::string> &keys,
               const std::vector<Quantity> &quantities);

/** How a curve's name gives a `value` of `column`: "20 MHz", "theta 30", "phi 90" or "probe_0". */
std::string name_of(const std::string &column, double value);

} // namespace motwave

#endif
