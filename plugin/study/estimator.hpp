#ifndef MOTWAVE_PLUGIN_ESTIMATOR_HPP
#define MOTWAVE_PLUGIN_ESTIMATOR_HPP

#include "study/study.hpp"

namespace motwave {

/** Tells what a solve would cost. It has a body of its own, so that asking never disturbs a study. */
class Estimator {
public:
    /** Both throw the core's message for what a solve would refuse. */
    void set_body(Soup soup);
    std::string describe(const Study &study, const mw_settings *settings) const;

private:
    Body body_;
};

} // namespace motwave

#endif
