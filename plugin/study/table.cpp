#include "study/table.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "study/wording.hpp"

namespace motwave {
namespace {

constexpr size_t most_cells = 100'000'000;

/* How a chart shows a column: its name as an axis, the words around its value in a curve's name, and its unit. */
struct Label {
    const char *axis, *before, *after;
    double unit;
};

const Label &label_of(const std::string &column) {
    static const std::map<std::string, Label> labels = {{"time_s", {"Time", "", " s", 1}},
                                                        {"frequency_hz", {"frequency_mhz", "", " MHz", 1e6}},
                                                        {"theta_deg", {"theta", "theta ", "", 1}},
                                                        {"phi_deg", {"phi", "phi ", "", 1}},
                                                        {"probe", {"probe", "probe_", "", 1}}};
    return labels.at(column);
}

std::vector<double> values_of(const mw_table *table, const std::string &name) {
    const size_t column = mw_table_column_named(table, name.c_str());
    std::vector<double> values(mw_table_row_count(table));
    for (size_t row = 0; row < values.size(); row++) {
        values[row] = mw_table_number(table, row, column);
    }
    return values;
}

/* Each distinct value of a column, with its row in the chart. Times are sorted, because each distant observer's record
 * starts at a time of its own. Angles and frequencies stay in the user's order. */
std::map<double, size_t> rows_along(const mw_table *table, const std::string &axis) {
    std::vector<double> values = values_of(table, axis);
    if (axis == "time_s") {
        std::sort(values.begin(), values.end());
    }
    std::map<double, size_t> rows;
    for (const double value : values) {
        rows.emplace(value, rows.size());
    }
    return rows;
}

} // namespace

void require_few_curves(const char *subject, size_t curves, const char *settings) {
    if (curves > most_curves) {
        throw std::runtime_error(std::string(subject) + " would have " + std::to_string(curves) +
                                 " curves, and a chart holds " + std::to_string(most_curves) +
                                 ". Give fewer values of " + settings + ".");
    }
}

Handle<mw_table> create_table(mw_table_kind kind) {
    return create<mw_table>(mw_table_create, kind, nullptr, nullptr);
}

Table columns_of(const mw_table *table) {
    Table columns;
    while (const char *name = mw_table_column_name(table, columns.size())) {
        columns.push_back({name, values_of(table, name)});
    }
    return columns;
}

Table chart_of(const mw_table *table, const std::string &axis, const std::vector<std::string> &keys,
               const std::vector<Quantity> &quantities) {
    if (table == nullptr) {
        return {};
    }
    const std::map<double, size_t> rows = rows_along(table, axis);
    Table chart = {{label_of(axis).axis, std::vector<double>(rows.size())}};
    for (const auto &[value, row] : rows) {
        chart[0].values[row] = value / label_of(axis).unit;
    }
    std::map<std::vector<double>, size_t> first_columns; // By the values of the keys.
    for (size_t row = 0; row < mw_table_row_count(table); row++) {
        const auto cell = [&](const std::string &name) {
            return mw_table_number(table, row, mw_table_column_named(table, name.c_str()));
        };
        std::vector<double> key(keys.size());
        std::transform(keys.begin(), keys.end(), key.begin(), cell);
        const auto [first, is_new] = first_columns.emplace(key, chart.size());
        if (is_new) {
            if (chart.size() * rows.size() > most_cells) {
                throw std::runtime_error("The chart would be too large. Give fewer angles, or move the body nearer to "
                                         "the origin so that the observers' records cover the same times.");
            }
            std::string name;
            for (const std::string &column : keys) {
                name += (name.empty() ? "" : ", ") + name_of(column, cell(column));
            }
            for (const Quantity &quantity : quantities) {
                chart.push_back({name + quantity.suffix, std::vector<double>(rows.size(), NAN)});
            }
        }
        for (size_t i = 0; i < quantities.size(); i++) {
            chart[first->second + i].values[rows.at(cell(axis))] = cell(quantities[i].column);
        }
    }
    return chart;
}

std::string name_of(const std::string &column, double value) {
    const Label &label = label_of(column);
    auto text = start_text();
    text.precision(10); // Close values must not share a name.
    text << label.before << value / label.unit << label.after;
    return text.str();
}

} // namespace motwave
