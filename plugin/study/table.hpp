#ifndef MOTWAVE_PLUGIN_TABLE_HPP
#define MOTWAVE_PLUGIN_TABLE_HPP

#include <string>
#include <vector>

namespace motwave {

struct Column {
    std::string name;
    std::vector<double> values;
};

/** Columns of one length. The first is what the others are plotted against. */
using Table = std::vector<Column>;

} // namespace motwave

#endif
