#include "vtkMotWaveSettings.h"

#include <vtkObjectFactory.h>

#include "study/settings.hpp"

using motwave::number_text;

namespace {

std::string vector_text(double x, double y, double z) {
    return number_text(x) + "," + number_text(y) + "," + number_text(z);
}

} // namespace

vtkStandardNewMacro(vtkMotWaveSettings);

void vtkMotWaveSettings::SetText(const char *name, const char *text) {
    const std::string value = text != nullptr ? text : "";
    if (value.empty() || value == "automatic") {
        Texts.erase(name);
    } else {
        Texts[name] = value;
    }
    Modified();
}

void vtkMotWaveSettings::SetNumber(const char *name, double value) {
    SetText(name, number_text(value).c_str());
}

void vtkMotWaveSettings::SetVector(const char *name, double x, double y, double z) {
    SetText(name, vector_text(x, y, z).c_str());
}

void vtkMotWaveSettings::SetOptionalNumber(const char *name, double value) {
    SetText(name, value == 0 ? "" : number_text(value).c_str());
}

void vtkMotWaveSettings::SetNanoseconds(const char *name, double value) {
    SetText(name, value == 0 ? "" : (number_text(value) + "ns").c_str());
}

void vtkMotWaveSettings::SetMegahertz(const char *name, double value) {
    SetText(name, value == 0 ? "" : (number_text(value) + "MHz").c_str());
}

void vtkMotWaveSettings::SetPulseDelay(double nanoseconds) {
    SetText("delay", nanoseconds == -1 ? "" : (number_text(nanoseconds) + "ns").c_str());
}

void vtkMotWaveSettings::SetRefineMesh(bool refine) {
    SetText("refine", refine ? "" : "0");
}

void vtkMotWaveSettings::AddFrequency(double megahertz) {
    std::string &list = Texts["rcs"];
    list += (list.empty() ? "" : ",") + number_text(megahertz) + "MHz";
    Modified();
}

void vtkMotWaveSettings::RemoveFrequencies() {
    SetText("rcs", "");
}

void vtkMotWaveSettings::AddProbe(double x, double y, double z) {
    AddedProbes.push_back(vector_text(x, y, z));
    Modified();
}

void vtkMotWaveSettings::RemoveAddedProbes() {
    AddedProbes.clear();
    Modified();
}

std::vector<std::pair<std::string, std::string>> vtkMotWaveSettings::GetTexts() const {
    std::map<std::string, std::string> used = Texts;
    const std::vector<std::string> vectors = {"direction", "polarization"};
    const std::vector<std::string> angles = {"from-theta", "from-phi", "polarization-angle"};
    for (const std::string &name : ByAngles ? vectors : angles) {
        used.erase(name);
    }
    if (used.count("peak") > 0) {
        used.erase("amplitude");
    }
    std::vector<std::pair<std::string, std::string>> texts(used.begin(), used.end());
    for (const std::string &probe : AddedProbes) {
        texts.emplace_back("probe", probe);
    }
    return texts;
}
