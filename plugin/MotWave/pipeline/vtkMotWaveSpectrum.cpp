#include "vtkMotWaveSpectrum.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>

#include "motwave/vtk.hpp"
#include "outputs.hpp"
#include "soup.hpp"
#include "study/spectrum.hpp"

vtkStandardNewMacro(vtkMotWaveSpectrum);

vtkMotWaveSpectrum::vtkMotWaveSpectrum() : Spectrum(std::make_unique<motwave::Spectrum>()) {
    SetNumberOfOutputPorts(PORT_COUNT);
}

vtkMotWaveSpectrum::~vtkMotWaveSpectrum() = default;

const char *vtkMotWaveSpectrum::GetVerdict() {
    return Verdict.c_str();
}

int vtkMotWaveSpectrum::GetNumberOfAnalyses() {
    return Spectrum->analysis_count();
}

int vtkMotWaveSpectrum::FillOutputPortInformation(int number, vtkInformation *port) {
    port->Set(vtkDataObject::DATA_TYPE_NAME(), number == MODE ? "vtkUnstructuredGrid" : "vtkTable");
    return 1;
}

int vtkMotWaveSpectrum::RequestData(vtkInformation *, vtkInformationVector **inputs, vtkInformationVector *outputs) {
    Verdict.clear();
    Attempt([&](const mw_progress *progress) {
        Spectrum->analyse(motwave::soup_of(vtkDataObject::GetData(inputs[0])),
                          motwave::parse_settings(Settings->GetTexts()).get(), *progress);
        Verdict = Spectrum->verdict();
        motwave::put_table(outputs, EIGENVALUES, Spectrum->table(Mode));
        motwave::call(motwave::fill_frame, motwave::make_grid(Spectrum->surface()), Spectrum->fields(),
                      Spectrum->mode(Mode, Phase).get(), vtkUnstructuredGrid::GetData(outputs, MODE));
        return Spectrum->summary(Mode);
    });
    return 1;
}
