/* Condition numbers over meshes, time steps and formulations. */
#ifndef MOTWAVE_PLUGIN_SWEEP_HPP
#define MOTWAVE_PLUGIN_SWEEP_HPP

#include <map>

#include "study/body.hpp"
#include "study/table.hpp"

namespace motwave {

/** Keeps every number while its mesh stays, so that a longer list or a restart costs only what is new. */
class Sweep {
public:
    /**
     * `formulations` are names between commas, and `time_steps` are in nanoseconds. Either may be empty, for a choice
     * that suits the meshes. Every case is checked before the first is computed. Throws on failure.
     */
    void run(std::vector<Soup> soups, const std::string &formulations, const std::vector<double> &time_steps,
             const mw_settings *settings, const mw_progress &progress);
    int assembly_count() const;

    /* These need the last run to have succeeded. */

    Table by_time_step() const;
    Table by_mesh_size() const;
    std::string summary() const;

private:
    struct Mesh {
        Body body;
        std::map<std::pair<double, std::string>, double> conditions; /**< By time step and formulation. */
        double size() const;
    };

    void update_meshes(std::vector<Soup> soups);
    void choose_cases(const std::string &formulations, const std::vector<double> &time_steps);
    bool compute(Mesh &mesh, double time_step, mw_table *table, const mw_progress *progress);

    std::vector<Mesh> meshes_; /**< The coarsest first. */
    std::vector<double> time_steps_;
    std::vector<std::string> formulations_;
    Handle<mw_settings> request_;
    int assembly_count_ = 0;
};

} // namespace motwave

#endif
