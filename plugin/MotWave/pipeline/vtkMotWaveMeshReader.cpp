#include "vtkMotWaveMeshReader.h"

#include <vtkObjectFactory.h>

#include "motwave/mesh_file.h"
#include "outputs.hpp"
#include "study/summary.hpp"
#include "study/wording.hpp"

vtkStandardNewMacro(vtkMotWaveMeshReader);

/* The reader has given these under the file's name, and the filters below it would give them as their input's. */
void vtkMotWaveMeshReader::NoteWarnings(const mw_surface *surface) {
    const std::string name = mw_surface_name(surface);
    for (size_t index = 0; index < mw_surface_warning_count(surface); index++) {
        std::string warning = mw_surface_warning(surface, index);
        if (const size_t at = warning.find(name); at != std::string::npos) {
            NoteMeshWarning(motwave::in_panel_words(warning.replace(at, name.size(), motwave::input_name)));
        }
    }
}

vtkMotWaveMeshReader::vtkMotWaveMeshReader() {
    SetNumberOfInputPorts(0);
}

int vtkMotWaveMeshReader::RequestData(vtkInformation *, vtkInformationVector **, vtkInformationVector *outputs) {
    Attempt([&](const mw_progress *progress) {
        const auto settings = ParseSettings();
        const auto surface = motwave::create<mw_surface>(mw_surface_read, FileName.c_str(), settings.get(), progress);
        NoteWarnings(surface.get());
        vtkUnstructuredGrid::GetData(outputs)->ShallowCopy(motwave::make_surface(surface.get()));
        return motwave::summarize(surface.get());
    });
    return 1;
}
