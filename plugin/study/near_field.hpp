/* The fields of a study's solution at points in space. */
#ifndef MOTWAVE_PLUGIN_NEAR_FIELD_HPP
#define MOTWAVE_PLUGIN_NEAR_FIELD_HPP

#include "study/study.hpp"

namespace motwave {

/** E, then H, for one point after another. */
struct FieldValues {
    std::vector<double> incident, scattered, total;
};

/** Belongs to one solution of `study`, and must not be used once that has been replaced. */
class NearField {
public:
    NearField(const Study &study, std::vector<double> points);

    const std::vector<double> &points() const;
    FieldValues at(const mw_step *step, const mw_progress *progress);

private:
    const mw_solution *solution_;
    std::vector<double> points_;
    Handle<mw_near_field> handle_;
};

/** The peak of the incident |E| in V/m, as the median over the body, which a source close to it does not sway. */
double find_incident_peak(const Study &study, const mw_progress &progress);

} // namespace motwave

#endif
