#include <vtkBase64OutputStream.h>
#include <vtkBase64Utilities.h>
#include <vtkDoubleArray.h>
#include <vtkFieldData.h>
#include <vtkNew.h>
#include <vtkObjectFactory.h>
#include <vtkXMLDataElement.h>
#include <vtkXMLUnstructuredGridWriter.h>

#include <algorithm>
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

namespace {

constexpr const char *collection_name = "currents.pvd";
constexpr const char *frame_format = "currents/step_%06zu.vtu";
constexpr const char *frame_pattern = "currents/step_[0-9][0-9][0-9][0-9][0-9]*[0-9].vtu";

/** Encodes a block at a time. VTK's own stream is called for every three bytes, which doubles a frame's cost. */
class BlockEncoder : public vtkBase64OutputStream {
public:
    static BlockEncoder *New() {
        VTK_STANDARD_NEW_BODY(BlockEncoder);
    }

    int Write(const void *data, size_t length) override {
        const auto *bytes = static_cast<const unsigned char *>(data);
        const size_t to_triplet = std::min<size_t>(length, (3 - BufferLength) % 3);
        const size_t in_triplets = (length - to_triplet) / 3 * 3;
        const size_t done = to_triplet + in_triplets;
        if (vtkBase64OutputStream::Write(bytes, to_triplet) == 0) {
            return 0;
        }
        std::string text(in_triplets / 3 * 4, '=');
        vtkBase64Utilities::Encode(bytes + to_triplet, in_triplets, reinterpret_cast<unsigned char *>(text.data()));
        return *Stream << text ? vtkBase64OutputStream::Write(bytes + done, length - done) : 0;
    }
};

class FrameWriter : public vtkXMLUnstructuredGridWriter {
public:
    static FrameWriter *New() {
        VTK_STANDARD_NEW_BODY(FrameWriter);
    }

private:
    FrameWriter() {
        /* Appended data would be smaller, but ParaView 5.11 cannot read it with Debian 12's expat. */
        SetDataModeToBinary();
        vtkXMLWriter::SetDataStream(vtkNew<BlockEncoder>());
        /* Computed doubles hardly compress, and trying takes far longer than writing them. */
        SetCompressorTypeToNone();
        SetIdTypeToInt32();
        /* VTK would print its own message about a full disk, so it writes to memory. */
        WriteToOutputStringOn();
    }
};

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

struct mw_vtk_series {
    mw_output_folder *folder = nullptr;
    mw_fields *fields = nullptr;
    vtkSmartPointer<vtkUnstructuredGrid> geometry;
    vtkNew<FrameWriter> writer;
    vtkNew<vtkXMLDataElement> collection;
};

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
