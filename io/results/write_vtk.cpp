#include <vtkBase64OutputStream.h>
#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkFieldData.h>
#include <vtkIntArray.h>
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

#include "motwave/labels.h"
#include "motwave/quantity.h"
#include "motwave/vtk.hpp"
#include "motwave/vtk_labels.hpp"

extern "C" {
#include "base/report.h"
#include "io/results/write_vtk.h"
}

namespace {

struct FileNames {
    const char *collection;
    const char *frame_stem;
};

/** In the order of mw_vtk_series_kind. */
constexpr std::array<FileNames, 3> file_names = {
    {{"currents.pvd", "currents/step"}, {"modes.pvd", "modes/mode"}, {"phasors.pvd", "phasors/phasor"}}};

/** Encodes a block at a time. VTK's own makes several calls for every byte, which doubles a frame's cost. */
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
        char *next = text.data();
        for (const unsigned char *triplet = bytes + to_triplet; triplet < bytes + done; triplet += 3) {
            const int bits = triplet[0] << 16 | triplet[1] << 8 | triplet[2];
            for (int shift = 18; shift >= 0; shift -= 6) {
                *next++ = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"[bits >> shift & 63];
            }
        }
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

void add_number(vtkUnstructuredGrid *frame, const mw_vtk_number &number) {
    vtkNew<vtkDoubleArray> array;
    array->SetName(number.name);
    array->InsertNextValue(number.value);
    frame->GetFieldData()->AddArray(array);
}

/* meshio cannot open a file that holds a string array, so the labels' names are stored as the bytes of a text. */
void store_names_as_bytes(vtkFieldData *data) {
    if (auto *names = vtkStringArray::SafeDownCast(data->GetAbstractArray(motwave::label_names_array))) {
        vtkNew<vtkUnsignedCharArray> bytes;
        bytes->SetName(motwave::label_names_array);
        for (vtkIdType label = 0; label < names->GetNumberOfValues(); label++) {
            for (const char letter : names->GetValue(label) + '\n') {
                bytes->InsertNextValue(letter);
            }
        }
        data->AddArray(bytes);
    }
}

mw_status put_grid(FrameWriter *writer, vtkUnstructuredGrid *grid, mw_output_folder *folder, const char *name,
                   mw_error *error) {
    store_names_as_bytes(grid->GetFieldData());
    writer->SetInputData(grid);
    if (writer->Write() == 0) {
        return MW_FAIL(error, MW_SYSTEM_FAILURE, "VTK could not write %s.", name);
    }
    const std::string bytes = writer->GetOutputString();
    return mw_output_file_put(folder, name, bytes.data(), bytes.size(), error);
}

} // namespace

struct mw_vtk_series {
    mw_output_folder *folder = nullptr;
    FileNames names{};
    mw_fields *fields = nullptr;
    vtkSmartPointer<vtkUnstructuredGrid> geometry;
    vtkNew<FrameWriter> writer;
    vtkNew<vtkXMLDataElement> collection;
};

mw_status mw_vtk_series_create(mw_output_folder *folder, mw_vtk_series_kind kind, const mw_surface *surface,
                               mw_fields *fields, mw_vtk_series **series, mw_error *error) {
    *series = nullptr;
    return guarded(error, [&] {
        const FileNames names = file_names[kind];
        const std::string pattern = std::string(names.frame_stem) + "_[0-9][0-9][0-9][0-9][0-9]*[0-9].vtu";
        MW_TRY(mw_output_folder_claim(folder, names.collection, error));
        MW_TRY(mw_output_folder_claim(folder, pattern.c_str(), error));
        auto made = std::make_unique<mw_vtk_series>();
        made->folder = folder;
        made->names = names;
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

static mw_status put_frame(mw_vtk_series *series, vtkUnstructuredGrid *frame, size_t index, double time,
                           mw_error *error) {
    std::array<char, sizeof mw_recorded_file::name> name{};
    (void)snprintf(name.data(), name.size(), "%s_%06zu.vtu", series->names.frame_stem, index);
    /* Under this name ParaView finds the time of a frame that is opened without the collection. */
    add_number(frame, {"TimeValue", time});
    MW_TRY(put_grid(series->writer, frame, series->folder, name.data(), error));

    vtkNew<vtkXMLDataElement> entry;
    entry->SetName("DataSet");
    entry->SetAttribute("timestep", mw_format_exact(time).text);
    entry->SetAttribute("file", name.data());
    series->collection->AddNestedElement(entry);
    return MW_OK;
}

mw_status mw_vtk_series_write_frame(mw_vtk_series *series, const mw_step *step, size_t index, double time,
                                    size_t number_count, const mw_vtk_number *numbers, mw_error *error) {
    return guarded(error, [&] {
        vtkNew<vtkUnstructuredGrid> frame;
        MW_TRY(motwave::fill_frame(series->geometry, series->fields, step, frame, error));
        for (size_t i = 0; i < number_count; i++) {
            add_number(frame, numbers[i]);
        }
        return put_frame(series, frame, index, time, error);
    });
}

mw_status mw_vtk_series_write_phasor(mw_vtk_series *series, const mw_phasors *phasors, size_t index, double frequency,
                                     mw_error *error) {
    return guarded(error, [&] {
        vtkNew<vtkUnstructuredGrid> frame;
        MW_TRY(motwave::fill_phasor(series->geometry, series->fields, phasors, index, frame, error));
        add_number(frame, {"frequency_hz", frequency});
        return put_frame(series, frame, index, frequency, error);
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
        return mw_output_file_put(series->folder, series->names.collection, text.data(), text.size(), error);
    });
}

mw_status mw_vtk_write_mesh(mw_output_folder *folder, const mw_surface *surface, mw_error *error) {
    MW_TRY(mw_output_folder_claim(folder, "mesh.vtu", error));
    return guarded(error, [&] {
        const auto grid = motwave::make_grid(surface);
        vtkDataArray *labels = grid->GetCellData()->GetArray(motwave::label_array);
        const std::array names = {"body", "sliver", "intersecting", "nested", "boundary_edge", "junction_edge"};
        std::array<vtkNew<vtkIntArray>, names.size()> arrays;
        const auto mark_next_cell = [&](size_t triangle, int marks, size_t triangles_on_edge) {
            const std::array<int, names.size()> values = {mw_surface_triangle_bodies(surface)[triangle],
                                                          (marks & MW_MARK_SLIVER) != 0,
                                                          (marks & MW_MARK_INTERSECTING) != 0,
                                                          (marks & MW_MARK_NESTED) != 0,
                                                          triangles_on_edge == 1,
                                                          triangles_on_edge > 2};
            for (size_t i = 0; i < names.size(); i++) {
                arrays[i]->InsertNextValue(values[i]);
            }
        };
        for (size_t triangle = 0; triangle < mw_surface_triangle_count(surface); triangle++) {
            mark_next_cell(triangle, mw_surface_triangle_marks(surface, triangle), 0);
        }
        for (size_t edge = 0; edge < mw_surface_edge_count(surface); edge++) {
            std::array<int, 2> ends{};
            int triangle = 0;
            const size_t triangle_count = mw_surface_edge(surface, edge, ends.data(), &triangle);
            const int label = mw_surface_edge_labels(surface)[edge];
            if (triangle_count != 2 || label != 0) {
                grid->InsertNextCell(VTK_LINE, 2, std::array<vtkIdType, 2>{ends[0], ends[1]}.data());
                mark_next_cell(triangle, 0, triangle_count);
                if (labels != nullptr) {
                    labels->InsertNextTuple1(label);
                }
            }
        }
        for (size_t i = 0; i < names.size(); i++) {
            arrays[i]->SetName(names[i]);
            grid->GetCellData()->AddArray(arrays[i]);
        }
        return put_grid(vtkNew<FrameWriter>(), grid, folder, "mesh.vtu", error);
    });
}
