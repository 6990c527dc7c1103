#include "study/near_field.hpp"

#include <algorithm>
#include <cmath>

namespace motwave {
namespace {

constexpr size_t sampled_vertices = 7;

/* With the threads and the memory limit that are asked for now, which may not be those of the march. */
Handle<mw_near_field> create_near_field(const Study &study, const std::vector<double> &points) {
    const auto settings = create<mw_settings>(mw_settings_copy, mw_solution_settings(study.run().solution.get()));
    for (const char *name : {"threads", "max-memory"}) {
        if (mw_settings_given(study.outputs().request.get(), name)) {
            call(mw_settings_set_number, settings.get(), name, mw_settings_number(study.outputs().request.get(), name));
        } else {
            call(mw_settings_reset, settings.get(), name);
        }
    }
    return create<mw_near_field>(mw_near_field_create, study.run().surface.get(), settings.get(), points.size() / 3,
                                 points.data());
}

} // namespace

NearField::NearField(const Study &study, std::vector<double> points)
    : solution_(study.run().solution.get()), points_(std::move(points)), handle_(create_near_field(study, points_)) {}

const std::vector<double> &NearField::points() const {
    return points_;
}

FieldValues NearField::at(const mw_step *step, const mw_progress *progress) {
    FieldValues values;
    values.incident.resize(2 * points_.size());
    values.scattered = values.total = values.incident;
    call(mw_near_field_seek, handle_.get(), solution_, mw_step_number(step));
    call(mw_near_field_evaluate, handle_.get(), progress, values.incident.data(), values.scattered.data(),
         values.total.data());
    return values;
}

double find_incident_peak(const Study &study, const mw_progress &progress) {
    std::vector<double> points;
    for (size_t i = 0; i < sampled_vertices; i++) {
        const size_t vertex = i * mw_surface_vertex_count(study.run().surface.get()) / sampled_vertices;
        const double *position = mw_surface_vertices(study.run().surface.get()) + 3 * vertex;
        points.insert(points.end(), position, position + 3);
    }
    const auto near_field = create_near_field(study, points);
    std::vector<double> peaks(sampled_vertices);
    for_each_step(study.run().solution.get(), "finding the incident peak", progress, [&](const mw_step *step) {
        double fields[sampled_vertices][6];
        call(mw_near_field_add, near_field.get(), step);
        call(mw_near_field_evaluate, near_field.get(), nullptr, fields[0], nullptr, nullptr);
        for (size_t i = 0; i < sampled_vertices; i++) {
            peaks[i] = std::max(peaks[i], std::hypot(fields[i][0], fields[i][1], fields[i][2]));
        }
    });
    std::sort(peaks.begin(), peaks.end());
    return peaks[sampled_vertices / 2];
}

} // namespace motwave
