#include "study/table.hpp"

#include <stdexcept>
#include <utility>

#include "study/wording.hpp"

namespace motwave {
namespace {

/* Close values must not share a name. */
std::string in_full(double value) {
    auto text = start_text();
    text.precision(10);
    text << value;
    return text.str();
}

} // namespace

void require_few_curves(const char *subject, size_t curves, const char *options) {
    if (curves > most_curves) {
        throw std::runtime_error(std::string(subject) + " would have " + std::to_string(curves) +
                                 " curves, and a chart holds " + std::to_string(most_curves) +
                                 ". Give fewer values of " + options + ".");
    }
}

Column frequency_column(std::vector<double> frequencies) {
    for (double &frequency : frequencies) {
        frequency /= 1e6;
    }
    return {"frequency_mhz", std::move(frequencies)};
}

std::string name_of_frequency(double hertz) {
    return in_full(hertz / 1e6) + " MHz";
}

std::string name_of_angle(const char *angle, double degrees) {
    return std::string(angle) + " " + in_full(degrees);
}

std::string name_of_bearing(double theta, double phi) {
    return name_of_angle("theta", theta) + ", " + name_of_angle("phi", phi);
}

} // namespace motwave
