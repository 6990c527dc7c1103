/* One scattering problem that a user keeps changing. */
#ifndef MOTWAVE_PLUGIN_STUDY_HPP
#define MOTWAVE_PLUGIN_STUDY_HPP

#include <vector>

#include "study/history.hpp"
#include "study/radiation.hpp"
#include "study/source.hpp"

namespace motwave {

/** Triangles as mw_surface_create takes them. */
struct Soup {
    std::vector<double> points;
    std::vector<int> triangles;
};

using SharedSurface = std::shared_ptr<mw_surface>;

/** A soup, and the surface that its repair gave. */
struct Body {
    Body() = default;
    explicit Body(Soup triangles);
    bool made_of(const Soup &other) const;

    /** The surface to solve on. It is `earlier` if that has the same triangles, so that its operators still serve. */
    SharedSurface adapted(const mw_settings *settings, const SharedSurface &earlier) const;

    Soup soup;
    Handle<mw_surface> surface;
};

/** A checked job, and what a study already has of it. */
struct Job {
    SharedSurface surface;
    Handle<mw_plan> plan;
    bool has_operators = false;
    bool keeps_time_step = false; /**< Whether an automatic time step stays as it was, for the operators' sake. */
};

/** Keeps the surface, the operators, the solution and its outputs, and redoes only those that a change makes stale. */
class Study {
public:
    /**
     * Throws the core's message on failure. What was finished by then is kept for the next call. Every warning that
     * holds for the result is given, however old the work that raised it.
     */
    void solve(Soup soup, const mw_settings *settings, const mw_progress &progress);

    /** After a solve: lines on how far a finer run moves the results. They are kept while those stay the same. */
    std::string check(const mw_progress &progress);

    /** What a solve would do. Quick. */
    bool has_solution(const Body &body, const mw_settings *settings) const;
    Job plan(const Body &body, const mw_settings *settings, const mw_progress *progress) const;

    /* These need the last solve to have succeeded. */

    const mw_surface *surface() const;
    const mw_solution *solution() const;
    const mw_settings *request() const;
    mw_fields *fields() const;
    const Table &history() const;
    const Radiation &radiation() const;
    std::vector<double> times() const;
    const mw_step *step_nearest(double time) const;
    Peak peak() const;
    bool kept_time_step() const;
    const std::vector<std::string> &reasons() const;

    /** That of the last job that was started, or zeros. */
    const Illumination &illumination() const;

    /** How often the two costly stages have run. */
    int assembly_count() const;
    int march_count() const;

private:
    void update_surface(Soup soup);
    void update_solution(const mw_settings *settings, const mw_progress &progress);
    void march(const mw_plan *plan, const mw_progress *progress);
    void update_outputs(const mw_settings *settings, const mw_progress &progress);

    Body body_;
    SharedSurface surface_; /**< The body's, refined if need be. */

    Handle<mw_system> system_;
    Handle<mw_settings> system_settings_;
    bool system_has_automatic_step_ = false;

    Handle<mw_solution> solution_;
    Handle<mw_settings> solution_request_;
    std::string solution_samples_;
    Illumination illumination_;
    std::vector<std::string> solution_warnings_;
    std::vector<std::string> reasons_;
    bool kept_time_step_ = false;

    /** Null while the outputs are not those of the solution. */
    Handle<mw_settings> outputs_request_;
    Handle<mw_fields> fields_;
    Peak peak_;
    Table history_;
    Radiation radiation_;
    std::string check_;
    std::vector<std::string> check_warnings_;

    int assembly_count_ = 0;
    int march_count_ = 0;
};

/** Why a plan's main values were picked. */
std::vector<std::string> reasons_of(const mw_plan *plan);

/** The times in seconds that an animation shows of `step_count` steps, by the "every" and "steps" of `request`. */
std::vector<double> frame_times(const mw_settings *request, double time_step, size_t step_count);

} // namespace motwave

#endif
