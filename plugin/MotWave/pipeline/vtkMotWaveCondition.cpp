#include "vtkMotWaveCondition.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>

#include <algorithm>
#include <cmath>

#include "outputs.hpp"
#include "study/warnings.hpp"
#include "study/wording.hpp"

using namespace motwave;

namespace {

constexpr int automatic_decades = 5;

std::vector<std::string> distinct_words(std::string list) {
    std::replace(list.begin(), list.end(), ',', ' ');
    std::istringstream stream(list);
    std::vector<std::string> words;
    for (std::string word; stream >> word;) {
        if (std::find(words.begin(), words.end(), word) == words.end()) {
            words.push_back(word);
        }
    }
    return words;
}

Handle<mw_settings> with_time_step(const mw_settings *settings, double nanoseconds) {
    auto copy = create<mw_settings>(mw_settings_copy, settings);
    call(mw_settings_set_number, copy.get(), "dt", nanoseconds / 1e9);
    return copy;
}

/* Names a curve by its formulation, and by `detail` unless it is alone. Primes tell equal names apart. */
Column &add_curve(Table &table, const std::string &formulation, bool is_alone, double detail, const char *unit) {
    auto text = start_text();
    text << formulation;
    if (!is_alone) {
        text << ", " << detail << " " << unit;
    }
    std::string name = text.str();
    while (std::any_of(table.begin(), table.end(), [&](const Column &other) { return other.name == name; })) {
        name += "'";
    }
    return table.emplace_back(Column{name, {}});
}

} // namespace

vtkStandardNewMacro(vtkMotWaveCondition);

vtkMotWaveCondition::vtkMotWaveCondition() {
    SetOutputTypes({"vtkTable", "vtkTable"});
}

void vtkMotWaveCondition::AddTimeStep(double nanoseconds) {
    AskedTimeSteps.push_back(nanoseconds);
    Modified();
}

void vtkMotWaveCondition::RemoveTimeSteps() {
    AskedTimeSteps.clear();
    Modified();
}

int vtkMotWaveCondition::FillInputPortInformation(int number, vtkInformation *port) {
    port->Set(INPUT_IS_REPEATABLE(), 1);
    return Superclass::FillInputPortInformation(number, port);
}

int vtkMotWaveCondition::RequestData(vtkInformation *, vtkInformationVector **inputs, vtkInformationVector *outputs) {
    Attempt([&](const mw_progress *progress) {
        std::vector<Soup> soups(static_cast<size_t>(inputs[0]->GetNumberOfInformationObjects()));
        for (size_t index = 0; index < soups.size(); index++) {
            soups[index] = SoupOf(vtkDataObject::GetData(inputs[0], static_cast<int>(index)));
        }
        const auto settings = ParseSettings();
        const auto asked = distinct_words(AskedFormulations == "automatic" ? "" : AskedFormulations);
        if (!asked.empty()) { // So that the solver's basis in time is taken only for the solver's formulation.
            (void)mw_settings_set(settings.get(), "formulation", asked.front().c_str(), nullptr);
        }
        const std::string followed = FollowSolver(settings.get(), /*picks=*/true);
        Formulations = asked.empty() ? distinct_words(mw_settings_given(settings.get(), "formulation")
                                                          ? text_of(settings.get(), "formulation")
                                                          : "")
                                     : asked;
        call(mw_settings_reset, settings.get(), "formulation");
        Run(std::move(soups), settings.get(), *progress);
        put_table(outputs, BY_TIME_STEP, ByTimeStep());
        put_table(outputs, BY_MESH_SIZE, ByMeshSize());
        return Summarize() + followed;
    });
    return 1;
}

double vtkMotWaveCondition::Mesh::size() const {
    return mw_surface_mesh_size(body.surface.get());
}

/* Every case is checked before the first is computed. */
void vtkMotWaveCondition::Run(std::vector<Soup> soups, const mw_settings *settings, const mw_progress &progress) {
    if (Request && !mw_settings_agree(settings, Request.get(), MW_STAGE_SYSTEM)) {
        Meshes.clear();
    }
    Request = create<mw_settings>(mw_settings_copy, settings);
    UpdateMeshes(std::move(soups));
    ChooseCases();

    std::vector<std::pair<Mesh *, double>> cases;
    for (Mesh &mesh : Meshes) {
        mw_surface_warn(mesh.body.surface.get(), &progress);
        for (const double time_step : TimeSteps) {
            if (Compute(mesh, time_step, nullptr, nullptr)) {
                cases.emplace_back(&mesh, time_step);
            }
        }
    }
    double done = 0;
    const auto report_share = [&](const char *phase, double fraction) {
        return progress.report(progress.context, phase, (done + fraction) / static_cast<double>(cases.size()));
    };
    const motwave::Progress of_case(report_share,
                                    [&](const char *message) { progress.warn(progress.context, message); });
    for (const auto &[mesh, time_step] : cases) {
        Compute(*mesh, time_step, create_table(MW_TABLE_CONDITION).get(), &of_case);
        NumberOfAssemblies++;
        done++;
    }
}

void vtkMotWaveCondition::UpdateMeshes(std::vector<Soup> soups) {
    const auto is_dropped = [&](const Mesh &mesh) {
        return std::none_of(soups.begin(), soups.end(), [&](const Soup &soup) { return mesh.body.made_of(soup); });
    };
    Meshes.erase(std::remove_if(Meshes.begin(), Meshes.end(), is_dropped), Meshes.end());
    for (Soup &soup : soups) {
        if (std::none_of(Meshes.begin(), Meshes.end(), [&](const Mesh &mesh) { return mesh.body.made_of(soup); })) {
            Meshes.push_back({Body(std::move(soup)), {}});
        }
    }
    if (Meshes.empty()) {
        throw std::runtime_error("There is no mesh. Give the filter at least one input.");
    }
    std::stable_sort(Meshes.begin(), Meshes.end(), [](const Mesh &a, const Mesh &b) { return a.size() > b.size(); });
}

/* The automatic cases start from those of the command line: its time step on the coarsest mesh, and its formulations.
 */
void vtkMotWaveCondition::ChooseCases() {
    std::set<double> ordered;
    for (const double time_step : AskedTimeSteps) {
        with_time_step(Request.get(), time_step); // Refuses a NaN, which a set cannot sort.
        ordered.insert(time_step);
    }
    if (ordered.empty()) {
        const auto picked = create<mw_settings>(mw_condition_settings, Meshes.front().body.surface.get(), Request.get(),
                                                Formulations.empty() ? nullptr : Formulations.front().c_str());
        // Several time steps on several meshes would crowd the chart.
        for (int decade = 0; decade < (Meshes.size() == 1 ? automatic_decades : 1); decade++) {
            ordered.insert(std::pow(10, 9 + decade) * mw_settings_number(picked.get(), "dt"));
        }
    }
    TimeSteps.assign(ordered.begin(), ordered.end());
    if (Formulations.empty()) {
        const auto first = with_time_step(Request.get(), TimeSteps.front());
        for (const Mesh &mesh : Meshes) {
            const char *names[MW_MOST_FORMULATIONS];
            const size_t count = mw_condition_formulations(mesh.body.surface.get(), first.get(), names);
            if (Formulations.empty() || count < Formulations.size()) { // An open mesh takes some of a closed one's.
                Formulations.assign(names, names + count);
            }
        }
    }
}

/* Finds the numbers that a mesh lacks at a time step, and says whether it lacked any. A null `table` only checks. */
bool vtkMotWaveCondition::Compute(Mesh &mesh, double time_step, mw_table *table, const mw_progress *progress) {
    std::vector<const char *> names;
    for (const std::string &name : Formulations) {
        if (mesh.conditions.count({time_step, name}) == 0) {
            names.push_back(name.c_str());
        }
    }
    if (names.empty()) {
        return false;
    }
    mw_error error;
    const mw_status status = mw_table_add_conditions(table, input_name, mesh.body.surface.get(),
                                                     with_time_step(Request.get(), time_step).get(), names.size(),
                                                     names.data(), progress, &error);
    for (size_t row = 0; row < mw_table_row_count(table); row++) {
        mesh.conditions[{time_step, names[row]}] =
            mw_table_number(table, row, mw_table_column_named(table, "condition"));
    }
    require(status, error);
    return true;
}

Table vtkMotWaveCondition::ByTimeStep() const {
    Table table = {{"dt_ns", TimeSteps}};
    for (const std::string &name : Formulations) {
        for (const Mesh &mesh : Meshes) {
            Column &curve = add_curve(table, name, Meshes.size() == 1, mesh.size(), "m");
            for (const double time_step : TimeSteps) {
                curve.values.push_back(mesh.conditions.at({time_step, name}));
            }
        }
    }
    return table;
}

Table vtkMotWaveCondition::ByMeshSize() const {
    Table table = {{"mesh_size_m", {}}};
    for (const Mesh &mesh : Meshes) {
        table.front().values.push_back(mesh.size());
    }
    for (const std::string &name : Formulations) {
        for (const double time_step : TimeSteps) {
            Column &curve = add_curve(table, name, TimeSteps.size() == 1, time_step, "ns");
            for (const Mesh &mesh : Meshes) {
                curve.values.push_back(mesh.conditions.at({time_step, name}));
            }
        }
    }
    return table;
}

std::string vtkMotWaveCondition::Summarize() const {
    auto text = start_text();
    text << "Meshes: " << Meshes.size() << "\nTime steps (ns):";
    for (const double time_step : TimeSteps) {
        text << " " << time_step;
    }
    for (const std::string &name : Formulations) {
        std::set<double> found;
        for (const Mesh &mesh : Meshes) {
            for (const double time_step : TimeSteps) {
                found.insert(mesh.conditions.at({time_step, name}));
            }
        }
        text << "\n" << name << ": " << *found.begin();
        if (found.size() > 1) {
            text << " to " << *found.rbegin();
        }
    }
    return text.str();
}
