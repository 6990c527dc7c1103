/* On a damaged file VTK prints, and may crash or hang. So it reads in this process, and any complaint is a refusal. */
#include <dlfcn.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <exception>
#include <string>
#include <vector>

#include <vtkCellType.h>
#include <vtkDataSet.h>
#include <vtkDataSetReader.h>
#include <vtkGenericCell.h>
#include <vtkNew.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>
#include <vtkPolygon.h>
#include <vtkSmartPointer.h>
#include <vtkStringOutputWindow.h>
#include <vtkUnstructuredGrid.h>
#include <vtkXMLPolyDataReader.h>
#include <vtkXMLUnstructuredGridReader.h>

extern "C" {
#include "io/mesh/helper/process.h"

/* VTK finds appended data only if expat parses each piece as it is fed, which newer versions do only when asked. This
 * definition takes the place of expat's own, and asks. */
void *XML_ParserCreate(const char *encoding) { // NOLINT(readability-identifier-naming)
    const auto create = reinterpret_cast<void *(*)(const char *)>(dlsym(RTLD_NEXT, "XML_ParserCreate"));
    const auto set_deferral =
        reinterpret_cast<unsigned char (*)(void *, unsigned char)>(dlsym(RTLD_NEXT, "XML_SetReparseDeferralEnabled"));
    void *parser = create(encoding);
    if (set_deferral != nullptr) {
        set_deferral(parser, 0);
    }
    return parser;
}
}

namespace {

using Faces = std::vector<std::array<int, 4>>;

template <typename Reader>
vtkSmartPointer<vtkDataSet> read_with(const std::string &path) {
    vtkNew<Reader> reader;
    reader->SetFileName(path.c_str());
    reader->Update();
    return reader->GetErrorCode() == 0 ? reader->GetOutput() : nullptr;
}

vtkSmartPointer<vtkDataSet> read_data(const std::string &path) {
    const std::string extension = path.substr(path.rfind('.') + 1);
    if (extension == "vtu") {
        return read_with<vtkXMLUnstructuredGridReader>(path);
    }
    return extension == "vtp" ? read_with<vtkXMLPolyDataReader>(path) : read_with<vtkDataSetReader>(path);
}

/* Two volume cells must split the face between them alike, so it starts from its lowest point. */
void add_polygon(vtkDataSet *data, std::vector<int> corners, bool of_volume, Faces &faces) {
    std::rotate(corners.begin(), std::min_element(corners.begin(), corners.end()), corners.end());
    if (of_volume && corners[1] > corners.back()) {
        std::reverse(corners.begin() + 1, corners.end());
    }
    vtkNew<vtkPolygon> polygon;
    for (const int corner : corners) {
        polygon->GetPointIds()->InsertNextId(corner);
        polygon->GetPoints()->InsertNextPoint(data->GetPoint(corner));
    }
    vtkNew<vtkIdList> places;
    if (polygon->Triangulate(places) == 0) {
        refuse("One of its polygons crosses itself or has no area");
    }
    for (vtkIdType i = 0; i + 2 < places->GetNumberOfIds(); i += 3) {
        faces.push_back({corners[places->GetId(i)], corners[places->GetId(i + 1)], corners[places->GetId(i + 2)], -1});
    }
}

void add_face(vtkDataSet *data, vtkCell *cell, bool of_volume, Faces &faces) {
    const vtkIdType count = cell->IsLinear() != 0 ? cell->GetNumberOfPoints() : cell->GetNumberOfEdges();
    std::vector<int> corners(cell->GetPointIds()->begin(), cell->GetPointIds()->begin() + count);
    if (cell->GetCellType() == VTK_TRIANGLE_STRIP) {
        for (vtkIdType i = 0; i + 2 < count; i++) {
            faces.push_back({corners[i + i % 2], corners[i + 1 - i % 2], corners[i + 2], -1});
        }
    } else if (cell->GetCellType() == VTK_PIXEL && count == 4) {
        faces.push_back({corners[0], corners[1], corners[3], corners[2]});
    } else if (count > 4) {
        add_polygon(data, corners, of_volume, faces);
    } else if (count >= 3) {
        faces.push_back({corners[0], corners[1], corners[2], count == 4 ? corners[3] : -1});
    }
}

void check_points(vtkDataSet *data, vtkIdType cell, vtkIdList *points) {
    data->GetCellPoints(cell, points);
    for (const vtkIdType point : *points) {
        if (point < 0 || point >= data->GetNumberOfPoints()) {
            refuse("A cell uses a point that is not there");
        }
    }
}

void collect_faces(vtkDataSet *data, Faces &surface, Faces &volume) {
    vtkNew<vtkGenericCell> cell;
    vtkNew<vtkIdList> points;
    for (vtkIdType i = 0; i < data->GetNumberOfCells(); i++) {
        check_points(data, i, points);
        data->GetCell(i, cell);
        if (cell->GetCellDimension() == 2) {
            add_face(data, cell, false, surface);
        }
        for (int face = 0; cell->GetCellDimension() == 3 && face < cell->GetNumberOfFaces(); face++) {
            add_face(data, cell->GetFace(face), true, volume);
        }
    }
}

void reply_with_cells(const std::string &path, FILE *out) {
    vtkNew<vtkStringOutputWindow> complaints;
    vtkOutputWindow::SetInstance(complaints);
    const auto data = read_data(path);
    Faces surface;
    Faces volume;
    if (data != nullptr && complaints->GetOutput().empty()) {
        collect_faces(data, surface, volume);
    }
    if (data == nullptr || !complaints->GetOutput().empty()) {
        refuse("It is cut off or damaged");
    }
    const mw_helper_reply reply = {"", 0, static_cast<int>(data->GetNumberOfPoints()), static_cast<int>(surface.size()),
                                   static_cast<int>(volume.size())};
    (void)fwrite(&reply, sizeof reply, 1, out);
    for (int i = 0; i < reply.point_count; i++) {
        (void)fwrite(data->GetPoint(i), sizeof(double), 3, out);
    }
    surface.insert(surface.end(), volume.begin(), volume.end());
    for (const auto &face : surface) {
        (void)fwrite(face.data(), sizeof face, 1, out);
    }
}

} // namespace

int main(int argc, char **argv) {
    FILE *out = start_helper(argc, argv);
    try {
        reply_with_cells(argv[MW_ARGUMENT_PATH], out);
    } catch (const std::exception &) {
        refuse("It is damaged, or claims more points or cells than it holds");
    }
    _exit(fclose(out) != 0 ? 1 : 0);
}
