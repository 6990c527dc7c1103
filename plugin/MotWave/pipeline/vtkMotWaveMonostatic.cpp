#include "vtkMotWaveMonostatic.h"

#include <vtkObjectFactory.h>

#include <algorithm>
#include <cmath>

#include "outputs.hpp"
#include "study/preview.hpp"
#include "study/wording.hpp"

using namespace motwave;

namespace {

/* Against theta or phi, whichever has more values, and against frequency. A table with too many curves stays empty. */
void put_echoes(const mw_monostatic *sweep, vtkInformationVector *outputs) {
    const auto echoes = create_table(MW_TABLE_MONOSTATIC);
    call(mw_table_add_monostatic, echoes.get(), sweep);
    put_table(outputs, vtkMotWaveMonostatic::ECHOES, columns_of(echoes.get()));

    const std::vector<Quantity> copolar = {{"vv_m2", ", VV"}, {"hh_m2", ", HH"}};
    const mw_settings *used = mw_monostatic_settings(sweep);
    const size_t thetas = numbers_of(used, "theta").size(), phis = numbers_of(used, "phi").size();
    if (2 * numbers_of(used, "rcs").size() * std::min(thetas, phis) <= most_curves) {
        put_table(outputs, vtkMotWaveMonostatic::BY_ANGLE,
                  thetas >= phis ? chart_of(echoes.get(), "theta_deg", {"frequency_hz", "phi_deg"}, copolar)
                                 : chart_of(echoes.get(), "phi_deg", {"frequency_hz", "theta_deg"}, copolar));
    }
    if (2 * thetas * phis <= most_curves) {
        put_table(outputs, vtkMotWaveMonostatic::BY_FREQUENCY,
                  chart_of(echoes.get(), "frequency_hz", {"theta_deg", "phi_deg"}, copolar));
    }
}

std::string summarize(const mw_monostatic *sweep) {
    const mw_settings *used = mw_monostatic_settings(sweep);
    const auto frequencies = numbers_of(used, "rcs");
    auto text = start_text();
    text << "Angles: " << mw_monostatic_angle_count(sweep) << ", from " << mw_monostatic_waves_marched(sweep)
         << " waves\n"
         << (frequencies.size() == 1 ? "Frequency: " + name_of("frequency_hz", frequencies[0])
                                     : "Frequencies: " + std::to_string(frequencies.size()))
         << "\nFormulation: " << mw_settings_text(used, "formulation")
         << "\nSteps: " << std::lround(mw_settings_number(used, "steps")) << " of "
         << 1e9 * mw_settings_number(used, "dt") << " ns\nPulse width: " << mw_settings_number(used, "width") << " m";
    const auto balances = create_table(MW_TABLE_POWER_BALANCE);
    call(mw_table_add_monostatic, balances.get(), sweep);
    text << "\n" << describe_balance(balances.get());
    return text.str() + lines_of(mw_plan_reason, mw_monostatic_plan(sweep));
}

} // namespace

vtkStandardNewMacro(vtkMotWaveMonostatic);

vtkMotWaveMonostatic::vtkMotWaveMonostatic() {
    SetOutputTypes({"vtkTable", "vtkTable", "vtkTable"});
}

int vtkMotWaveMonostatic::GetNumberOfAssemblies() {
    return Operators.assembly_count;
}

int vtkMotWaveMonostatic::RequestData(vtkInformation *, vtkInformationVector **inputs, vtkInformationVector *outputs) {
    Attempt([&](const mw_progress *progress) {
        const auto settings = ParseSettings();
        const std::string followed = FollowSolver(settings.get(), /*picks=*/false);
        March(SoupOf(vtkDataObject::GetData(inputs[0])), settings.get(), *progress);
        UsedSettings = lines_of_values(mw_monostatic_settings(Sweep.get()));
        const auto create_check = [&] { return create<mw_check>(mw_check_create_for_sweep, Sweep.get()); };
        const std::string checked = Settings->GetCheck() ? Check.lines(*progress, create_check) : "";
        put_echoes(Sweep.get(), outputs);
        return summarize(Sweep.get()) + followed + checked;
    });
    return 1;
}

void vtkMotWaveMonostatic::March(Soup soup, const mw_settings *settings, const mw_progress &progress) {
    if (!Body.made_of(soup)) {
        Sweep.reset();
        Operators.system.reset();
        Body = motwave::Body(std::move(soup));
    }
    mw_surface_warn(Body.surface.get(), &progress);
    if (!HasSweep(settings)) {
        StartSweep(settings, progress);
    }
    Log->listener = progress;
    auto march = [&](const mw_plan *plan, mw_error *error) {
        const mw_status status = Operators.prepare(plan, settings, Log.get(), error);
        return status == MW_OK ? mw_monostatic_march(Sweep.get(), Operators.system.get(), Log.get(), error) : status;
    };
    if (!IsComplete()) {
        call(mw_monostatic_attempt, Sweep.get(), attempt<decltype(march)>, &march, Log.get());
    }
    repeat(Log->warnings, progress);
}

bool vtkMotWaveMonostatic::IsComplete() const {
    return mw_monostatic_angles_done(Sweep.get()) == mw_monostatic_angle_count(Sweep.get());
}

bool vtkMotWaveMonostatic::HasSweep(const mw_settings *settings) const {
    const auto agree = [&](mw_stage stage) { return mw_settings_agree(settings, Request.get(), stage); };
    return Sweep && refine_alike(settings, Request.get()) && agree(MW_STAGE_SYSTEM) && agree(MW_STAGE_MARCH) &&
           agree(MW_STAGE_OUTPUT) && (IsComplete() || agree(MW_STAGE_NONE));
}

/* A mistyped value fails before anything is replaced. With no "rcs" it picks a frequency. */
void vtkMotWaveMonostatic::StartSweep(const mw_settings *settings, const mw_progress &progress) {
    const auto used = create<mw_settings>(mw_settings_copy, settings);
    call(mw_pick_frequencies, Body.surface.get(), used.get(), "rcs", MW_FREQUENCY_OF_MESH);
    Operators.keep_memory_limit(used.get());
    auto request = create<mw_settings>(mw_settings_copy, settings);
    auto log = std::make_unique<WarningLog>(progress);
    const SharedSurface adapted = Body.adapted(used.get(), Surface);
    Sweep = create<mw_monostatic>(mw_monostatic_create, adapted.get(), used.get(), log.get());
    Surface = adapted;
    Check = {};
    Request = std::move(request);
    Log = std::move(log);
}
