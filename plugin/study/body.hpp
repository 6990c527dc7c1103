/* What every filter keeps of its input: the repaired surface, and the operators that were assembled on it. */
#ifndef MOTWAVE_PLUGIN_BODY_HPP
#define MOTWAVE_PLUGIN_BODY_HPP

#include <array>

#include "study/settings.hpp"

namespace motwave {

/** Triangles and curves as mw_surface_builder takes them. */
struct Soup {
    std::vector<double> points;
    std::vector<int> triangles;
    std::vector<std::string> groups;
    std::vector<int> groups_of_triangle;                                 /**< Indices into `groups`. */
    std::vector<std::pair<std::string, std::array<double, 6>>> segments; /**< Of curves: groups, and both ends. */
};

using SharedSurface = std::shared_ptr<const mw_surface>;

bool same_triangles(const mw_surface *first, const mw_surface *second);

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

/** The last system that was assembled, kept while it serves. */
struct Operators {
    /** Assembles unless the system serves `plan`, which was made from `request`. It never throws. */
    mw_status prepare(const mw_plan *plan, const mw_settings *request, const mw_progress *progress, mw_error *error);
    bool serve(const mw_plan *plan) const;

    /** An automatic memory limit stays as it was before the assembly, since what the system holds is ours to use. */
    void keep_memory_limit(mw_settings *request) const;

    Handle<mw_system> system;
    double dt = 0;
    double automatic_memory_limit = 0; /**< Or 0 if the limit was given. */
    int assembly_count = 0;
};

} // namespace motwave

#endif
