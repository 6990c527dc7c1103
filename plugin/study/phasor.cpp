#include "study/phasor.hpp"

namespace motwave {

Phasor transform_current(const Study &study, const mw_settings *request, const mw_progress &progress) {
    const auto used = with_outputs(study.solution(), request);
    if (!mw_settings_given(request, "phasor")) {
        call(mw_settings_set_number, used.get(), "phasor", typical_frequency(study.surface(), used.get()));
    }
    check_frequencies(study.surface(), study.solution(), used.get(), progress);
    auto transform = create<mw_phasors>(mw_phasors_create, study.surface(), used.get());
    for_each_step(study.solution(), "transforming the current", progress,
                  [&](const mw_step *step) { call(mw_phasors_add, transform.get(), step); });
    mw_phasors_check(transform.get(), &progress);
    return {std::move(transform),
            "The response at " + name_of_frequency(mw_settings_number(used.get(), "phasor")) +
                (is_dipole(used.get()) ? " to a dipole of unit moment." : " to a wave of 1 V/m.")};
}

} // namespace motwave
