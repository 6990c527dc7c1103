#include <vtkDoubleArray.h>
#include <vtkFieldData.h>
#include <vtkNew.h>
#include <vtkXMLDataElement.h>
#include <vtkXMLUnstructuredGridWriter.h>

#include <array>
#include <memory>
#include <new>
#include <sstream>
#include <string>

#include "motwave/quantity.h"
#include "motwave/vtk.hpp"

extern "C" {
#include "base/report.h"
#include "io/write_vtk.h"
}

struct mw_vtk_series {
    mw_output_folder *folder = nullptr;
    mw_fields *fields = nullptr;
    vtkSmartPointer<vtkUnstructuredGrid> geometry;
    vtkNew<vtkXMLUnstructuredGridWriter> writer;
    vtkNew<vtkXMLDataElement> collection;
};

namespace {

constexpr const char *collection_name = "currents.pvd";
constexpr const char *frame_format = "currents/step_%06zu.vtu";
constexpr const char *frame_pattern = "currents/step_[0-9][0-9][0-9][0-9][0-9]*[0-9].vtu";

/** No exception may reach the C code that calls us. */
template <typename Work>
mw_status guarded(mw_error *error, Work work) {
    try {
        return work();
    } catch (const std::bad_alloc &) {
        return MW_OUT_OF_MEMORY(error);
    }
}

/** Under this name ParaView finds the time of a frame that is opened without the collection. */
void stamp_time(vtkUnstructuredGrid *frame, double time) {
    vtkNew<vtkDoubleArray> stamp;
    stamp->SetName("TimeValue");
    stamp->InsertNextValue(time);
    frame->GetFieldData()->AddArray(stamp);
}

} // namespace

mw_status mw_vtk_series_create(mw_output_folder *folder, const mw_surface *surface, mw_fields *fields,
                               mw_vtk_series **series, mw_error *error) {
    *series = nullptr;
    MW_TRY(mw_output_folder_claim(folder, collection_name, error));
    MW_TRY(mw_output_folder_claim(folder, frame_pattern, error));
    return guarded(error, [&] {
        auto made = std::make_unique<mw_vtk_series>();
        made->folder = folder;
        made->fields = fields;
        made->geometry = motwave::make_grid(surface);
        made->collection->SetName("Collection");
        /* Computed doubles hardly compress, and trying takes far longer than writing them. */
        made->writer->SetCompressorTypeToNone();
        made->writer->SetDataModeToAppended();
        made->writer->EncodeAppendedDataOff();
        made->writer->SetHeaderTypeToUInt64();
        made->writer->SetIdTypeToInt32();
        /* VTK would print its own message about a full disk, so it writes to memory. */
        made->writer->WriteToOutputStringOn();
        *series = made.release();
        return MW_OK;
    });
}

void mw_vtk_series_destroy(mw_vtk_series *series) {
    delete series;
}

mw_status mw_vtk_series_write_frame(mw_vtk_series *series, const mw_step *step, mw_error *error) {
    return guarded(error, [&] {
        std::array<char, sizeof mw_recorded_file::name> name{};
        (void)snprintf(name.data(), name.size(), frame_format, mw_step_number(step));
        vtkNew<vtkUnstructuredGrid> frame;
        MW_TRY(motwave::fill_frame(series->geometry, series->fields, step, frame, error));
        stamp_time(frame, mw_step_time(step));
        series->writer->SetInputData(frame);
        if (series->writer->Write() == 0) {
            return MW_FAIL(error, MW_SYSTEM_FAILURE, "VTK could not write %s.", name.data());
        }
        const std::string bytes = series->writer->GetOutputString();
        MW_TRY(mw_output_file_put(series->folder, name.data(), bytes.data(), bytes.size(), error));

        vtkNew<vtkXMLDataElement> entry;
        entry->SetName("DataSet");
        entry->SetAttribute("timestep", mw_format_exact(mw_step_time(step)).text);
        entry->SetAttribute("file", name.data());
        series->collection->AddNestedElement(entry);
        return MW_OK;
    });
}

mw_status mw_vtk_series_write_collection(mw_vtk_series *series, mw_error *error) {
    if (series->collection->GetNumberOfNestedElements() == 0) {
        return MW_OK;
    }
    return guarded(error, [&] {
        vtkNew<vtkXMLDataElement> root;
        root->SetName("VTKFile");
        root->SetAttribute("type", "Collection");
        root->SetAttribute("version", "1.0");
        root->AddNestedElement(series->collection);
        std::ostringstream stream;
        stream << "<?xml version=\"1.0\"?>\n";
        root->PrintXML(stream, vtkIndent());
        const std::string text = stream.str();
        return mw_output_file_put(series->folder, collection_name, text.data(), text.size(), error);
    });
}
