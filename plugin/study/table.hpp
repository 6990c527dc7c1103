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

/** What a chart can hold. */
inline constexpr size_t most_curves = 1000;

/** Throws if `subject` would have more, and names the `options` to shorten. */
void require_few_curves(const char *subject, size_t curves, const char *options);

/** "frequency_mhz", from frequencies in hertz. */
Column frequency_column(std::vector<double> frequencies);

/** The parts of a curve's name: "20 MHz", "phi 90" and "theta 30, phi 90". */
std::string name_of_frequency(double hertz);
std::string name_of_angle(const char *angle, double degrees);
std::string name_of_bearing(double theta, double phi);

} // namespace motwave

#endif
