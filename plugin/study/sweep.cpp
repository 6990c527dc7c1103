#include "study/sweep.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "study/wording.hpp"

namespace motwave {
namespace {

constexpr double light_metres_per_nanosecond = 0.299792458;
constexpr int automatic_decades = 5;

/* Reports the progress of one case as a share of the whole sweep. */
struct Share {
    static bool report(void *self, const char *phase, double fraction) {
        const auto &share = *static_cast<Share *>(self);
        return share.whole.report(share.whole.context, phase, (share.done + fraction) / share.total);
    }
    static void warn(void *self, const char *message) {
        const mw_progress &whole = static_cast<Share *>(self)->whole;
        whole.warn(whole.context, message);
    }

    mw_progress whole;
    double total;
    double done = 0;
};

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

double Sweep::Mesh::size() const {
    return mw_surface_mesh_size(body.surface.get());
}

void Sweep::run(std::vector<Soup> soups, const std::string &formulations, const std::vector<double> &time_steps,
                const mw_settings *settings, const mw_progress &progress) {
    if (request_ && !mw_settings_agree(settings, request_.get(), MW_STAGE_SYSTEM)) {
        meshes_.clear();
    }
    request_ = create<mw_settings>(mw_settings_copy, settings);
    update_meshes(std::move(soups));
    choose_cases(formulations, time_steps);

    std::vector<std::pair<Mesh *, double>> cases;
    for (Mesh &mesh : meshes_) {
        mw_surface_warn(mesh.body.surface.get(), &progress);
        for (const double time_step : time_steps_) {
            if (compute(mesh, time_step, nullptr, nullptr)) {
                cases.emplace_back(&mesh, time_step);
            }
        }
    }
    Share share = {progress, static_cast<double>(cases.size())};
    const mw_progress of_case = {Share::report, Share::warn, &share};
    for (const auto &[mesh, time_step] : cases) {
        compute(*mesh, time_step, create_table(MW_TABLE_CONDITION).get(), &of_case);
        assembly_count_++;
        share.done++;
    }
}

void Sweep::update_meshes(std::vector<Soup> soups) {
    const auto is_dropped = [&](const Mesh &mesh) {
        return std::none_of(soups.begin(), soups.end(), [&](const Soup &soup) { return mesh.body.made_of(soup); });
    };
    meshes_.erase(std::remove_if(meshes_.begin(), meshes_.end(), is_dropped), meshes_.end());
    for (Soup &soup : soups) {
        if (std::none_of(meshes_.begin(), meshes_.end(), [&](const Mesh &mesh) { return mesh.body.made_of(soup); })) {
            meshes_.push_back({Body(std::move(soup)), {}});
        }
    }
    if (meshes_.empty()) {
        throw std::runtime_error("There is no mesh. Give the filter at least one input.");
    }
    std::stable_sort(meshes_.begin(), meshes_.end(), [](const Mesh &a, const Mesh &b) { return a.size() > b.size(); });
}

void Sweep::choose_cases(const std::string &formulations, const std::vector<double> &time_steps) {
    formulations_ = distinct_words(formulations == "automatic" ? "" : formulations);
    if (formulations_.empty()) {
        const bool closed = std::all_of(meshes_.begin(), meshes_.end(), [&](const Mesh &mesh) {
            return mw_formulation_applies(mesh.body.surface.get(), request_.get(), "mfie");
        });
        formulations_ = distinct_words(closed ? "efie,mfie,cfie,qhp-cfie" : "efie,qhp-efie");
    }

    std::set<double> ordered;
    for (const double time_step : time_steps) {
        with_time_step(request_.get(), time_step); // Refuses a NaN, which a set cannot sort.
        ordered.insert(time_step);
    }
    const double first_power = std::round(std::log10(meshes_.front().size() / light_metres_per_nanosecond));
    for (int decade = 0; time_steps.empty() && decade < automatic_decades; decade++) {
        if (meshes_.size() == 1 || decade == 1) { // All steps on several meshes would crowd the chart.
            ordered.insert(std::pow(10, first_power + decade));
        }
    }
    time_steps_.assign(ordered.begin(), ordered.end());
}

/* Finds the numbers that a mesh lacks at a time step, and says whether it lacked any. A null `table` only checks. */
bool Sweep::compute(Mesh &mesh, double time_step, mw_table *table, const mw_progress *progress) {
    std::vector<const char *> names;
    for (const std::string &name : formulations_) {
        if (mesh.conditions.count({time_step, name}) == 0) {
            names.push_back(name.c_str());
        }
    }
    if (names.empty()) {
        return false;
    }
    mw_error error;
    const mw_status status = mw_table_add_conditions(table, input_name, mesh.body.surface.get(),
                                                     with_time_step(request_.get(), time_step).get(), names.size(),
                                                     names.data(), progress, &error);
    for (size_t row = 0; row < mw_table_row_count(table); row++) {
        mesh.conditions[{time_step, names[row]}] =
            mw_table_number(table, row, mw_table_column_named(table, "condition"));
    }
    require(status, error);
    return true;
}

int Sweep::assembly_count() const {
    return assembly_count_;
}

Table Sweep::by_time_step() const {
    Table table = {{"dt_ns", time_steps_}};
    for (const std::string &name : formulations_) {
        for (const Mesh &mesh : meshes_) {
            Column &curve = add_curve(table, name, meshes_.size() == 1, mesh.size(), "m");
            for (const double time_step : time_steps_) {
                curve.values.push_back(mesh.conditions.at({time_step, name}));
            }
        }
    }
    return table;
}

Table Sweep::by_mesh_size() const {
    Table table = {{"mesh_size_m", {}}};
    for (const Mesh &mesh : meshes_) {
        table.front().values.push_back(mesh.size());
    }
    for (const std::string &name : formulations_) {
        for (const double time_step : time_steps_) {
            Column &curve = add_curve(table, name, time_steps_.size() == 1, time_step, "ns");
            for (const Mesh &mesh : meshes_) {
                curve.values.push_back(mesh.conditions.at({time_step, name}));
            }
        }
    }
    return table;
}

std::string Sweep::summary() const {
    auto text = start_text();
    text << "Meshes: " << meshes_.size() << "\nTime steps (ns):";
    for (const double time_step : time_steps_) {
        text << " " << time_step;
    }
    for (const std::string &name : formulations_) {
        std::set<double> found;
        for (const Mesh &mesh : meshes_) {
            for (const double time_step : time_steps_) {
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

} // namespace motwave
