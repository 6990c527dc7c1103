#include "study/spectrum.hpp"

#include <cmath>

#include "study/warnings.hpp"
#include "study/wording.hpp"

namespace motwave {

void Spectrum::analyse(Soup soup, const mw_settings *settings, const mw_progress &progress) {
    if (!body_.made_of(soup)) {
        fields_.reset();
        spectrum_.reset();
        body_ = Body(std::move(soup));
    }
    mw_surface_warn(surface(), &progress);
    if (!spectrum_ || !mw_settings_agree(settings, request_.get(), MW_STAGE_SYSTEM) ||
        !mw_settings_agree(settings, request_.get(), MW_STAGE_SPECTRUM)) {
        // The old stays until the new is there, so a refusal or a cancel costs nothing.
        WarningLog log(progress);
        auto request = create<mw_settings>(mw_settings_copy, settings);
        auto spectrum = create<mw_spectrum>(mw_spectrum_create, surface(), settings, log.progress());
        fields_ = create<mw_fields>(mw_fields_create, surface(), mw_spectrum_settings(spectrum.get()));
        spectrum_ = std::move(spectrum);
        request_ = std::move(request);
        warnings_ = log.warnings();
        analysis_count_++;
    }
    repeat(warnings_, progress);
}

int Spectrum::analysis_count() const {
    return analysis_count_;
}

const mw_surface *Spectrum::surface() const {
    return body_.surface.get();
}

mw_fields *Spectrum::fields() const {
    return fields_.get();
}

size_t Spectrum::count() const {
    return mw_spectrum_count(spectrum_.get());
}

Table Spectrum::table(int chosen) const {
    const auto eigenvalues = create_table(MW_TABLE_SPECTRUM);
    call(mw_table_add_spectrum, eigenvalues.get(), spectrum_.get());
    Table table = columns_of(eigenvalues.get());
    table.push_back({"chosen", std::vector<double>(count(), NAN)});
    if (const auto row = static_cast<size_t>(chosen); row < count()) {
        table.back().values[row] = mw_spectrum_value(spectrum_.get(), row, MW_EIGENVALUE_IMAGINARY);
    }
    return table;
}

Handle<mw_step> Spectrum::mode(int index, double phase) const {
    if (static_cast<size_t>(index) >= count()) {
        throw std::runtime_error("There is no mode " + std::to_string(index) + ". Set Mode to a number from 0 to " +
                                 std::to_string(count() - 1) + ".");
    }
    if (!std::isfinite(phase)) {
        throw std::runtime_error("Phase must be a finite number of degrees.");
    }
    return create<mw_step>(mw_spectrum_mode, spectrum_.get(), static_cast<size_t>(index), phase);
}

std::string Spectrum::verdict() const {
    std::string text;
    for (size_t index = 0; index < mw_spectrum_verdict_count(spectrum_.get()); index++) {
        text += (index > 0 ? "\n" : "") + in_panel_words(mw_spectrum_verdict(spectrum_.get(), index));
    }
    return text;
}

std::string Spectrum::summary(int chosen) const {
    const auto index = static_cast<size_t>(chosen);
    const auto value = [&](mw_eigenvalue_part part) { return mw_spectrum_value(spectrum_.get(), index, part); };
    const mw_settings *used = mw_spectrum_settings(spectrum_.get());
    auto text = start_text();
    text << "Mode " << chosen << ": ";
    if (mw_spectrum_is_dc(spectrum_.get(), index)) {
        text << "dc, constant for ever";
    } else {
        const double decay = value(MW_EIGENVALUE_DECAY);
        text << 1e-6 * std::abs(value(MW_EIGENVALUE_FREQUENCY)) << " MHz, " << (decay < 0 ? "grows" : "falls")
             << " by a factor e in " << 1e9 / std::abs(decay) << " ns";
    }
    text << "\nFormulation: " << mw_settings_text(used, "formulation")
         << "\nTime step: " << 1e9 * mw_settings_number(used, "dt") << " ns\nEigenvalues: " << count() << " of "
         << mw_spectrum_full_count(spectrum_.get());
    return text.str();
}

} // namespace motwave
