/* One scattering problem that a user keeps changing. */
#ifndef MOTWAVE_PLUGIN_STUDY_HPP
#define MOTWAVE_PLUGIN_STUDY_HPP

#include "study/accuracy.hpp"
#include "study/body.hpp"
#include "study/radiation.hpp"

namespace motwave {

/** A checked job, and what a study already has of it. */
struct Job {
    SharedSurface surface;
    Handle<mw_plan> plan;
    bool has_operators = false;
    bool keeps_time_step = false; /**< Whether an automatic time step stays as it was, for the operators' sake. */
};

/** What a panel says of a job before it is solved. */
struct Estimate {
    std::string text;
    SharedSurface surface;    /**< Null if the job is refused. */
    Handle<mw_settings> used; /**< With the picks. */
    bool stops_early = false; /**< Whether its "steps" are only a cap. */
};

/** What is derived from a solution. */
struct Outputs {
    Handle<mw_settings> request; /**< What they were made for. Null while they are not those of the solution. */
    Recording history;           /**< With the probes. Its recorder owns the fields. */
    Peak peak;
    Radiation radiation;
    Check check;
};

/** Where a solver keeps its solution. */
struct Keeping {
    std::string path;      /**< Empty for nowhere. */
    bool replaces = false; /**< Whether a file that holds something else gives way. */
};

/** Keeps the surface, the operators, the solution and its outputs, and redoes only those that a change makes stale. */
class Study {
public:
    /**
     * Throws the core's message on failure. What was finished by then is kept for the next call. Every warning that
     * holds for the result is given, however old the work that raised it.
     */
    void solve(Soup soup, const mw_settings *settings, const Keeping &keeping, const mw_progress &progress);

    /** The same for the stored solution at `path`, which is read again only if the file has changed. */
    void open(const std::string &path, const mw_settings *settings, const mw_progress &progress);

    /** After a solve: lines on how far a finer run moves the results. They are kept while those stay the same. */
    std::string check(const mw_progress &progress);

    /** What a solve would do. Quick. */
    bool has_solution(const Body &body, const mw_settings *settings) const;
    Job plan(const Body &body, const mw_settings *settings, const mw_progress *progress) const;

    /* These hold the results once a solve has succeeded. Only the study changes them. */

    Run run;
    Outputs outputs;
    mw_fields *fields() const;
    std::vector<double> times() const;

    Operators operators;
    int march_count = 0;
    int solution_count = 0; /**< Of those that were marched or read. */
    std::string file_note;  /**< A line for the summary, on the file that the solution came from or went to. */

    /** The settings of the march, without the picks if it is known which those were. */
    const mw_settings *asked() const;

private:
    void keep_time_step(Job &job, Handle<mw_settings> &request) const;
    void update_solution(const mw_settings *settings, const Keeping &keeping, const mw_progress &progress);
    bool recall(const std::string &path, const Job &job, const mw_settings *settings, const mw_progress &progress);
    void keep(const Keeping &keeping, const mw_progress &progress);
    void update_outputs(const mw_settings *settings, const mw_progress &progress);

    Body body_;
    bool time_step_was_picked_ = false;
    bool stops_early_ = false;

    Handle<mw_settings> solution_request_;
    std::string solution_samples_;
    std::string solution_file_; /**< The path and the stamp of a file that is known to hold the solution. */
    std::string refusal_;       /**< Why the kept file could not serve. */
    std::vector<std::string> solution_warnings_;
};

/** The times in seconds that an animation shows of `step_count` steps, by the "every" of `request` or mw_frame_stride.
 */
std::vector<double> frame_times(const mw_settings *request, double time_step, size_t step_count, bool stops_early);

} // namespace motwave

#endif
