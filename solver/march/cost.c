/* What a plan will take, in memory and in time, from the mesh alone. */
#include "march/plan.h"
#include "march/step.h"
#include "motwave/quantity.h"

static double mean_edge_length(const mw_surface *surface) {
    double sum = 0;
    for (int side = 0; side < 3 * surface->triangle_count; side++) {
        sum += mw_distance(mw_surface_corner(surface, side / 3, side % 3),
                           mw_surface_corner(surface, side / 3, (side + 1) % 3));
    }
    return sum / (3.0 * surface->triangle_count) / surface->diameter;
}

typedef struct sizes {
    double functions, cells;
    double band_values; /* with their padding */
    double sweep_bytes; /* one thread's sums for one source cell */
} sizes;

static sizes sizes_of(const mw_plan *plan) {
    /* The spread of distances between a tile of rows and a column, in edge lengths, as measured on several bodies. */
    static const double spread[MW_OPERATORS] = {2.55, 2.5, 3.2};
    sizes job = {mw_function_count(plan->surface), plan->surface->triangle_count, 0, 0};
    const double edge = mean_edge_length(plan->surface);
    for (int which = 0; which < MW_OPERATORS; which++) {
        if (which == MW_MAGNETIC_FIELD ? plan->formulation.magnetic : plan->formulation.electric) {
            const double size = which == MW_SCALAR_POTENTIAL ? job.cells : job.functions;
            const double lags = mw_lag_count(which, &plan->basis);
            job.band_values +=
                size * size *
                fmin(lags, mw_term_count(which, plan->basis.order) + spread[which] * edge / plan->basis.step);
            job.sweep_bytes += size * lags * mw_source_shape_count(which) * sizeof(double);
        }
    }
    return job;
}

double mw_plan_memory(const mw_plan *plan) {
    const double program = 60e6; /* code, libraries and sparse matrices */
    const sizes job = sizes_of(plan);
    const double bands = job.band_values * (sizeof(float) + sizeof(uint32_t) / (double)MW_TILE);
    const double slab_share = fmin(1.0 / plan->threads, MW_SLAB_COLUMNS / job.functions);
    const double assembling = plan->threads * (job.sweep_bytes + 1.6 * slab_share * bands);
    const double factorising =
        (2 * mw_row_set_count(&plan->formulation) + 1) * job.functions * job.functions * sizeof(double);
    return program + bands + fmax(assembling, factorising);
}

double mw_plan_memory_per_step(const mw_plan *plan) {
    return (double)mw_step_bytes(plan->surface);
}

double mw_plan_seconds(const mw_plan *plan) {
    /* Per core, for a desktop processor with the widest kernels. */
    const double per_pair = 0.6e-6, per_band_value = 12e-9, flops = 45e9, bytes_per_second = 25e9;
    const sizes job = sizes_of(plan);
    const double narrowness = sqrt((double)MW_MOST_LANES / plan->kernels->lanes);
    const double update = mw_row_set_count(&plan->formulation) * job.functions * job.functions;
    const double assembly = narrowness * (per_pair * job.cells * job.cells + per_band_value * job.band_values) +
                            4.5 * update * job.functions / flops;
    const double reads_per_step = fmin(1, fmax(1.0 / MW_LONGEST_BLOCK, 4 * plan->basis.step));
    const double step = narrowness * job.band_values / flops +
                        (sizeof(float) * job.band_values * reads_per_step + sizeof(double) * update) / bytes_per_second;
    const double likely_steps = (mw_pulse_passed(&plan->pulse, 1e-5) + 14) / plan->basis.step;
    const double steps = plan->stops_early ? fmin((double)plan->step_count, likely_steps) : (double)plan->step_count;
    return (assembly + fmax(steps, 0) * step) / fmin(plan->threads, mw_default_threads());
}

mw_status mw_plan_require_memory(const mw_plan *plan, double extra_bytes, mw_error *error) {
    const double needed = mw_plan_memory(plan) + extra_bytes,
                 allowed = mw_settings_number(plan->settings, "max-memory");
    const bool indexable =
        mw_function_count(plan->surface) * (mw_lag_count(MW_SCALAR_POTENTIAL, &plan->basis) + 64) < 2e9;
    if (needed <= allowed && indexable) {
        return MW_OK;
    }
    return MW_FAIL(error, MW_TOO_LARGE,
                   "%s, with %d unknowns, needs about %s of memory at a time step of %s, and the limit is %s. Use %s, "
                   "a longer --dt, or a larger --max-memory if the machine has it.",
                   plan->surface->name, mw_function_count(plan->surface), mw_format_quantity(needed, "B").text,
                   mw_format_quantity(mw_settings_number(plan->settings, "dt"), "s").text,
                   mw_format_quantity(allowed, "B").text,
                   extra_bytes > needed / 2 ? "fewer --steps" : "a coarser mesh");
}
