/* The wording of the panels' messages. */
#ifndef MOTWAVE_PLUGIN_WORDING_HPP
#define MOTWAVE_PLUGIN_WORDING_HPP

#include <sstream>
#include <string>

namespace motwave {

/** What messages call a filter's mesh. */
inline constexpr const char *input_name = "the input";

/** A stream that writes numbers to four digits, the same in every locale. */
std::ostringstream start_text();

/** A message of the core, with the panel's labels in place of its markers: `dt=1 ns` becomes "Time Step = 1 ns". */
std::string in_panel_words(std::string message);

/** The sentences that `sentence_at(handle, index)` gives until NULL, in a panel's words, each after a line break. */
template <class T>
std::string lines_of(const char *(*sentence_at)(const T *, size_t), const T *handle) {
    std::string lines;
    for (size_t index = 0; const char *sentence = sentence_at(handle, index); index++) {
        lines += "\n" + in_panel_words(sentence);
    }
    return lines;
}

} // namespace motwave

#endif
