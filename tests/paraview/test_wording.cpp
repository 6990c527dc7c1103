/* The core's messages, as a panel shows them. */
#include <iostream>
#include <utility>

#include "study/wording.hpp"

int main() {
    const std::string report(1000, 'x');
    const std::pair<std::string, std::string> cases[] = {
        {"Picked `dt=1 ns`, to resolve the pulse.", "Picked Time Step = 1 ns, to resolve the pulse."},
        {"Leave out `formulation`, or use a shorter `dt`.", "Make Formulation automatic, or use a shorter Time Step."},
        {"Use `time-order=2`, and leave out `time-basis`.", "Use Time Order = 2, and make Time Basis automatic."},
        {"Leave out `group`. Leave out `allow-growth`.", "Clear Group. Turn off Allow Growth."},
        {"Use `remesh`, to be rid of the slivers.", "Turn on Remesh, to be rid of the slivers."},
        {"Give more `steps`, or fewer `eigenvalues`.",
         "Give a larger Number of Steps, or a smaller Number of Eigenvalues."},
        {"Picked `longest-edge=5 cm`. `refine=0` keeps the mesh.",
         "Refined to edges of at most 5 cm. Turning off Refine Mesh keeps the mesh."},
        {"Use a finer mesh, as `longest-edge=5 cm` gives.",
         "Use a finer mesh, as the reader's Longest Edge = 5 cm gives."},
        {"The finer run of `check` cannot be made. Add `resume`.",
         "The finer run of Check cannot be made. Add Resume."},
        {"Cannot open my--dt.msh.", "Cannot open my--dt.msh."},
        {report + "\n" + report + "\n`dt`", report + "\n" + report + "\nTime Step"},
    };
    int failures = 0;
    for (const auto &[message, expected] : cases) {
        if (const std::string shown = motwave::in_panel_words(message); shown != expected) {
            std::cerr << "Got:      " << shown << "\nExpected: " << expected << "\n";
            failures++;
        }
    }
    return failures;
}
