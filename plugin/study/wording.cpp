#include "study/wording.hpp"

#include <cctype>
#include <cstdio>
#include <locale>
#include <regex>
#include <utility>
#include <vector>

#include "motwave/settings.h"

namespace motwave {
namespace {

/* A marker that names no setting is a flag of the command line, such as `check`. Its property has the same name. */
void render_label(void *, const char *name, const char *value, char *text, size_t size) {
    const char *label = mw_setting_label(mw_setting_named(name));
    (void)std::snprintf(text, size, "%s%s%s", label != nullptr ? label : name, value != nullptr ? " = " : "",
                        value != nullptr ? value : "");
    text[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(text[0])));
}

/* A pattern that captures the marker of any setting of this kind. */
std::string any_marker(mw_setting_kind kind) {
    std::string names;
    for (size_t index = 0; const mw_setting *setting = mw_setting_at(index); index++) {
        if (mw_setting_kind_of(setting) == kind) {
            names += (names.empty() ? "" : "|") + std::string(mw_setting_name(setting));
        }
    }
    return "(`(?:" + names + ")`)";
}

/* The core speaks of giving and leaving out options. In a panel one turns them on, clears them or makes them automatic.
 */
std::string with_panel_verbs(std::string message) {
    static const std::vector<std::pair<std::regex, const char *>> rules = {
        {std::regex("(?:Use|Give) " + any_marker(MW_SETTING_SWITCH)), "Turn on $1"},
        {std::regex("Leave out " + any_marker(MW_SETTING_SWITCH)), "Turn off $1"},
        {std::regex("Leave out " + any_marker(MW_SETTING_TEXT)), "Clear $1"},
        {std::regex("Leave out (`[a-z-]+`)"), "Make $1 automatic"},
        {std::regex("leave out (`[a-z-]+`)"), "make $1 automatic"},
        {std::regex("more " + any_marker(MW_SETTING_INTEGER)), "a larger $1"},
        {std::regex("fewer " + any_marker(MW_SETTING_INTEGER)), "a smaller $1"},
        {std::regex("other " + any_marker(MW_SETTING_INTEGER)), "another $1"},
        // The solver's panel has Refine Mesh in place of these two settings, which belong to the reader.
        {std::regex("`refine=0` keeps"), "Turning off Refine Mesh keeps"},
        {std::regex("Picked `longest-edge=([^`]*)`"), "Refined to edges of at most $1"},
        {std::regex("`longest-edge="), "the reader's $&"},
    };
    for (const auto &[pattern, replacement] : rules) {
        message = std::regex_replace(message, pattern, replacement);
    }
    return message;
}

} // namespace

std::ostringstream start_text() {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text.precision(4);
    return text;
}

std::string in_panel_words(std::string message) {
    if (const size_t end = message.find('\n');
        end != std::string::npos) { // An mw_message holds one line, not a report.
        return in_panel_words(message.substr(0, end)) + "\n" + in_panel_words(message.substr(end + 1));
    }
    return mw_message_render(with_panel_verbs(std::move(message)).c_str(), render_label, nullptr).text;
}

} // namespace motwave
