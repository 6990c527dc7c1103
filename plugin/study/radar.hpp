/* A monostatic sweep that a user keeps changing. */
#ifndef MOTWAVE_PLUGIN_RADAR_HPP
#define MOTWAVE_PLUGIN_RADAR_HPP

#include "study/study.hpp"

namespace motwave {

/** Keeps the operators while they serve, and the finished angles after a cancel. */
class Radar {
public:
    /** With no "rcs" it picks a frequency. Throws on failure. */
    void sweep(Soup soup, const mw_settings *settings, const mw_progress &progress);
    int assembly_count() const;

    /** After a sweep: lines on how far a finer run moves the echoes. They are kept with the sweep. */
    std::string check(const mw_progress &progress);

    /* These need the last sweep to have succeeded. A table that would have too many curves for a chart is empty. */

    /** Against theta or phi, whichever has more values. */
    Table by_angle() const;
    Table by_frequency() const;

    /** A row for each frequency and pair of angles, as in monostatic.csv. */
    Table echoes() const;
    std::string summary() const;

private:
    bool is_complete() const;
    bool has_sweep(const mw_settings *settings) const;
    void start_sweep(const mw_settings *settings, const mw_progress &progress);
    std::vector<double> values_of(const char *name) const;

    Body body_;
    SharedSurface surface_;
    Operators operators_;
    Handle<mw_settings> request_;
    Handle<mw_monostatic> sweep_;
    std::unique_ptr<WarningLog> log_;
    Handle<mw_table> echoes_;
    Check check_;
};

} // namespace motwave

#endif
