#include "study/wording.hpp"

#include <locale>
#include <string_view>
#include <utility>

#include "motwave/status.h"

namespace motwave {
namespace {

/* A phrase or an option comes before any that is a part of it. */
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
    {"Use --rise", "Set Rise Time to"},
    {"Use --operators", "Set Operators to"},
    {"Use --time-order", "Set Time Order to"},
    {"Use --grid-accuracy", "Set Grid Accuracy to"},
    {"use --longest-edge", "set the reader's Longest Edge to"},
    {"Picked --longest-edge", "Refined to edges of at most"},
    {"--refine 0 keeps", "Turning off Refine Mesh keeps"},
    {"leave out --time-basis", "make Time Basis automatic"},
    {"Leave out --time-basis", "Make Time Basis automatic"},
    {"Leave out --formulation", "Make Formulation automatic"},
    {"needs --samples FILE", "needs a Sample File"},
    {"--amplitude", "Amplitude"},
    {"--arrays", "Arrays"},
    {"--bandwidth", "Bandwidth"},
    {"--check", "Check"},
    {"--delay", "Pulse Delay"},
    {"--dipole-axis", "Dipole Axis"},
    {"--dipole-position", "Dipole Position"},
    {"--direction", "Direction"},
    {"--dt", "Time Step"},
    {"--eigensolver", "Eigensolver"},
    {"--eigenvalues", "Number of Eigenvalues"},
    {"--electric-moment", "Electric Moment"},
    {"--every", "Steps per Frame"},
    {"--fall", "Fall Time"},
    {"--formulation", "Formulation"},
    {"--frequency", "Carrier Frequency"},
    {"--from-phi", "From Phi"},
    {"--from-theta", "From Theta"},
    {"--global-loops", "Global Loops"},
    {"--grid-accuracy", "Grid Accuracy"},
    {"--group", "Group"},
    {"--longest-edge", "Longest Edge"},
    {"--magnetic-moment", "Magnetic Moment"},
    {"--max-iterations", "Max Iterations"},
    {"--max-memory", "Memory Limit"},
    {"--mesh-frequency", "Mesh Frequency"},
    {"--mesh-size", "Mesh Size"},
    {"--operators", "Operators"},
    {"--peak", "Peak Field"},
    {"--phasor", "Frequency"},
    {"--phi", "Phi"},
    {"--polarization-angle", "Polarization Angle"},
    {"--polarization", "Polarization"},
    {"--precision", "Precision"},
    {"--probe", "Probe"},
    {"--rcs", "RCS Frequencies"},
    {"--remesh", "Remesh"},
    {"--rise", "Rise Time"},
    {"--samples", "Sample File"},
    {"--source", "Source"},
    {"--split", "Split"},
    {"--steps", "Number of Steps"},
    {"--theta", "Theta"},
    {"--threads", "Threads"},
    {"--time-basis", "Time Basis"},
    {"--time-order", "Time Order"},
    {"--tolerance", "Tolerance"},
    {"--units", "Units"},
    {"--waveform", "Waveform"},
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
    message = mw_message_render(message.c_str(), nullptr, nullptr).text;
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
