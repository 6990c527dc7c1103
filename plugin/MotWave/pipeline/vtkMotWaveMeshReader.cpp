#include "vtkMotWaveMeshReader.h"

#include <vtkObjectFactory.h>

#include "motwave/mesh_file.h"
#include "motwave/vtk.hpp"
#include "study/summary.hpp"

vtkStandardNewMacro(vtkMotWaveMeshReader);

vtkMotWaveMeshReader::vtkMotWaveMeshReader() {
    SetNumberOfInputPorts(0);
}

void vtkMotWaveMeshReader::SetFileName(const char *path) {
    FileName = path != nullptr ? path : "";
    Modified();
}

int vtkMotWaveMeshReader::RequestData(vtkInformation *, vtkInformationVector **, vtkInformationVector *outputs) {
    Attempt([&](const mw_progress *progress) {
        const auto settings = motwave::parse_settings(Settings->GetTexts());
        const auto surface = motwave::create<mw_surface>(mw_surface_read, FileName.c_str(), settings.get(), progress);
        vtkUnstructuredGrid::GetData(outputs)->ShallowCopy(motwave::make_grid(surface.get()));
        return motwave::summarize(surface.get());
    });
    return 1;
}
