#include "study/phasor.hpp"

namespace motwave {

Phasor transform_current(const Run &run, const mw_settings *request, const mw_progress &progress) {
    const auto used = with_outputs(run.solution.get(), request);
    call(mw_pick_frequencies, run.surface.get(), used.get(), "phasor", MW_FREQUENCY_OF_WAVEFORM);
    run.check_frequencies(used.get(), progress);
    auto transform = create<mw_phasors>(mw_phasors_create, run.surface.get(), used.get());
    for_each_step(run.solution.get(), "transforming the current", progress,
                  [&](const mw_step *step) { call(mw_phasors_add, transform.get(), step); });
    mw_phasors_check(transform.get(), &progress);
    return {std::move(transform),
            "The response at " + name_of("frequency_hz", mw_settings_number(used.get(), "phasor")) +
                (is_dipole(used.get()) ? " to a dipole of unit moment." : " to a wave of 1 V/m.")};
}

} // namespace motwave
