/* One scattering problem that a user keeps changing. */
#ifndef MOTWAVE_PLUGIN_STUDY_HPP
#define MOTWAVE_PLUGIN_STUDY_HPP

#include <vector>

#include "study/handles.hpp"

namespace motwave {

/** Triangles as mw_surface_create takes them. */
struct Soup {
    std::vector<double> points;
    std::vector<int> triangles;
};

/** The largest |J| at any vertex and step in A/m, and when it flows in seconds. */
struct Peak {
    double current = 0;
    double time = 0;
};

/** Keeps the surface, the operators, the solution and the fields, and redoes only those that a change makes stale. */
class Study {
public:
    /** Throws the core's message on failure. What was finished by then is kept for the next call. */
    void solve(Soup soup, const mw_settings *settings, const mw_progress *progress);

    /* These need the last solve to have succeeded. */

    const mw_surface *surface() const;
    const mw_solution *solution() const;
    mw_fields *fields() const;
    std::vector<double> times() const;
    const mw_step *step_nearest(double time) const;
    Peak peak() const;

    /** How often the two costly stages have run. */
    int assembly_count() const;
    int march_count() const;

private:
    void update_surface(Soup soup);
    void update_solution(const mw_settings *settings, const mw_progress *progress);
    void update_fields(const mw_settings *settings);

    Soup soup_;
    Handle<mw_surface> surface_;
    Handle<mw_system> system_;
    Handle<mw_solution> solution_;
    Handle<mw_settings> solution_request_;
    Handle<mw_fields> fields_;
    Handle<mw_settings> fields_request_;
    Peak peak_;
    int assembly_count_ = 0;
    int march_count_ = 0;
};

/** The times of steps 1 to `count`, in seconds. */
std::vector<double> step_times(double time_step, size_t count);

} // namespace motwave

#endif
