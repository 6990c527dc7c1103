#include "study/wording.hpp"

#include <locale>
#include <string_view>
#include <utility>

namespace motwave {
namespace {

/* Whole phrases come before the options in them. */
constexpr std::pair<std::string_view, std::string_view> phrases[] = {
    {"more --steps", "a larger Number of Steps"},
    {"fewer --steps", "a smaller Number of Steps"},
    {"fewer --eigenvalues", "a smaller Number of Eigenvalues"},
    {"other --eigenvalues", "another Number of Eigenvalues"},
    {"Use --eigensolver", "Set Eigensolver to"},
    {"Use --dt", "Set Time Step to"},
    {"Use --width", "Set Pulse Width to"},
    {"Use --delay", "Set Pulse Delay to"},
    {"Use --formulation", "Set Formulation to"},
    {"--amplitude", "Amplitude"},
    {"--arrays", "Arrays"},
    {"--delay", "Pulse Delay"},
    {"--direction", "Direction"},
    {"--dt", "Time Step"},
    {"--eigensolver", "Eigensolver"},
    {"--eigenvalues", "Number of Eigenvalues"},
    {"--every", "Steps per Frame"},
    {"--formulation", "Formulation"},
    {"--global-loops", "Global Loops"},
    {"--max-memory", "Memory Limit"},
    {"--group", "Group"},
    {"--mesh-size", "Mesh Size"},
    {"--phi", "RCS Phi"},
    {"--polarization", "Polarization"},
    {"--probe", "Probe"},
    {"--rcs", "RCS Frequencies"},
    {"--remesh", "Remesh"},
    {"--split", "Split"},
    {"--steps", "Number of Steps"},
    {"--theta", "RCS Theta"},
    {"--threads", "Threads"},
    {"--time-order", "Time Order"},
    {"--units", "Units"},
    {"--width", "Pulse Width"},
};

} // namespace

std::ostringstream start_text() {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text.precision(4);
    return text;
}

std::string in_panel_words(std::string message) {
    for (const auto &[option, label] : phrases) {
        for (size_t at = message.find(option); at != std::string::npos; at = message.find(option, at + 1)) {
            if (at == 0 || message[at - 1] == ' ') { // Otherwise it is part of a file's name.
                message.replace(at, option.size(), label);
            }
        }
    }
    return message;
}

} // namespace motwave
