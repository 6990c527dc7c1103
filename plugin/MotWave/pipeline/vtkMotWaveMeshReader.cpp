#include "vtkMotWaveMeshReader.h"

#include <vtkObjectFactory.h>

#include "mesh_warnings.hpp"
#include "motwave/mesh_file.h"
#include "motwave/vtk.hpp"
#include "study/summary.hpp"
#include "study/wording.hpp"

namespace {

/* The reader has given these under the file's name, and the filters below it would give them as their input's. */
void note_warnings(vtkAlgorithm *reader, const mw_surface *surface) {
    const std::string name = mw_surface_name(surface);
    for (size_t index = 0; index < mw_surface_warning_count(surface); index++) {
        std::string warning = mw_surface_warning(surface, index);
        if (const size_t at = warning.find(name); at != std::string::npos) {
            motwave::note_mesh_warning(reader,
                                       motwave::in_panel_words(warning.replace(at, name.size(), motwave::input_name)));
        }
    }
}

} // namespace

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
        note_warnings(this, surface.get());
        vtkUnstructuredGrid::GetData(outputs)->ShallowCopy(motwave::make_grid(surface.get()));
        return motwave::summarize(surface.get());
    });
    return 1;
}
