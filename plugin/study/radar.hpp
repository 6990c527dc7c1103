/* A monostatic sweep that a user keeps changing. */
#ifndef MOTWAVE_PLUGIN_RADAR_HPP
#define MOTWAVE_PLUGIN_RADAR_HPP

#include "study/study.hpp"
#include "study/warnings.hpp"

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
    void march();
    std::vector<double> values_of(const char *name) const;
    double rcs(size_t frequency, size_t angle, mw_polarization sent, mw_polarization received) const;
    double phase(size_t frequency, size_t angle, mw_polarization polarization) const;

    /** `place(row)` gives the indices of a frequency and of a pair of angles. */
    template <class Place>
    void add_curves(Table &table, const std::string &name, Place place) const;

    Body body_;
    SharedSurface surface_;
    Handle<mw_system> system_;
    double memory_limit_ = 0; /**< The automatic one, before the operators took their share. */
    Handle<mw_settings> request_;
    Handle<mw_monostatic> sweep_;
    std::unique_ptr<WarningLog> log_;
    std::string check_;
    std::vector<std::string> check_warnings_;
    int assembly_count_ = 0;
};

} // namespace motwave

#endif
