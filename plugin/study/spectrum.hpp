/* The eigenvalues of one march, kept while a user looks through its modes. */
#ifndef MOTWAVE_PLUGIN_SPECTRUM_HPP
#define MOTWAVE_PLUGIN_SPECTRUM_HPP

#include "study/body.hpp"
#include "study/table.hpp"

namespace motwave {

class Spectrum {
public:
    /** Does nothing but warn again if the body and the settings that matter are as before. Throws on failure. */
    void analyse(Soup soup, const mw_settings *settings, const mw_progress &progress);
    int analysis_count() const;

    /* These need the last analysis to have succeeded. */

    const mw_surface *surface() const;
    mw_fields *fields() const;
    size_t count() const;

    /** A row for each eigenvalue. The column "chosen" is NaN but for the imaginary part of eigenvalue `chosen`. */
    Table table(int chosen) const;

    /** Throws if there is no such mode. `phase` is in degrees. */
    Handle<mw_step> mode(int index, double phase) const;

    std::string verdict() const;
    std::string summary(int chosen) const;

private:
    Body body_;
    Handle<mw_settings> request_;
    Handle<mw_spectrum> spectrum_;
    Handle<mw_fields> fields_;
    std::vector<std::string> warnings_;
    int analysis_count_ = 0;
};

} // namespace motwave

#endif
