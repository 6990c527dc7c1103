#include "study/body.hpp"

#include <algorithm>
#include <functional>

#include "study/wording.hpp"

namespace motwave {

bool same_triangles(const mw_surface *first, const mw_surface *second) {
    const size_t vertices = mw_surface_vertex_count(first), triangles = mw_surface_triangle_count(first);
    return vertices == mw_surface_vertex_count(second) && triangles == mw_surface_triangle_count(second) &&
           std::equal(mw_surface_vertices(first), mw_surface_vertices(first) + 3 * vertices,
                      mw_surface_vertices(second)) &&
           std::equal(mw_surface_triangles(first), mw_surface_triangles(first) + 3 * triangles,
                      mw_surface_triangles(second));
}

Body::Body(Soup triangles) : soup(std::move(triangles)) {
    const auto builder =
        create<mw_surface_builder>(mw_surface_builder_create, input_name, soup.points.size() / 3, soup.points.data(),
                                   soup.triangles.size() / 3, soup.triangles.data());
    std::vector<const char *> names(soup.groups.size());
    std::transform(soup.groups.begin(), soup.groups.end(), names.begin(), std::mem_fn(&std::string::c_str));
    call(mw_surface_builder_add_groups, builder.get(), names.size(), names.data(), soup.groups_of_triangle.data());
    for (const auto &[groups, ends] : soup.segments) {
        call(mw_surface_builder_add_curve, builder.get(), groups.c_str(), 2, ends.data());
    }
    surface = create<mw_surface>(mw_surface_builder_build, builder.get());
}

bool Body::made_of(const Soup &other) const {
    return surface && other.points == soup.points && other.triangles == soup.triangles && other.groups == soup.groups &&
           other.groups_of_triangle == soup.groups_of_triangle && other.segments == soup.segments;
}

SharedSurface Body::adapted(const mw_settings *settings, const SharedSurface &earlier) const {
    SharedSurface fresh = create<mw_surface>(mw_surface_adapt, surface.get(), settings, nullptr);
    return earlier && same_triangles(fresh.get(), earlier.get()) ? earlier : fresh;
}

mw_status Operators::prepare(const mw_plan *plan, const mw_settings *request, const mw_progress *progress,
                             mw_error *error) {
    if (serve(plan)) {
        return MW_OK;
    }
    system.reset(); // Memory may not hold both.
    dt = mw_settings_number(mw_plan_settings(plan), "dt");
    automatic_memory_limit =
        mw_settings_given(request, "max-memory") ? 0 : mw_settings_number(mw_plan_settings(plan), "max-memory");
    assembly_count++;
    mw_system *made = nullptr;
    const mw_status status = mw_system_create(plan, progress, &made, error);
    system.reset(made);
    return status;
}

bool Operators::serve(const mw_plan *plan) const {
    return system && plan != nullptr && mw_system_serves(system.get(), plan);
}

void Operators::keep_memory_limit(mw_settings *request) const {
    if (system && automatic_memory_limit > 0 && !mw_settings_given(request, "max-memory")) {
        call(mw_settings_set_number, request, "max-memory", automatic_memory_limit);
    }
}

} // namespace motwave
