/* On a damaged file VTK prints, and may crash or hang. So it reads in this process, and any complaint is a refusal. */
#include <dlfcn.h>
#include <unistd.h>

#include <algorithm>
#include <climits>
#include <cmath>
#include <exception>
#include <fstream>
#include <iterator>
#include <map>
#include <string>
#include <type_traits>
#include <vector>

#include <vtkCellType.h>
#include <vtkDataSet.h>
#include <vtkDataSetAttributes.h>
#include <vtkDataSetReader.h>
#include <vtkGenericCell.h>
#include <vtkNew.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>
#include <vtkPolygon.h>
#include <vtkSmartPointer.h>
#include <vtkStringOutputWindow.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>
#include <vtkXMLPolyDataReader.h>
#include <vtkXMLUnstructuredGridReader.h>

#include "motwave/vtk_labels.hpp"

extern "C" {
#include "io/mesh/helper/process.h"
#include "io/mesh/vtk_helper/versions.hpp"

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

using Faces = std::vector<mw_face>;

struct Contents {
    Faces surface, volume, segments;
    std::string names; /**< Each is ended by a zero. */
    std::vector<double> curved_edges;
};

/** The legacy file with VTK's own names for the integers that meshio names by their size. Empty if it has none. */
std::string with_known_types(const std::string &path) {
    static const std::map<std::string, std::string> names = {{" vtktypeint8", " signed_char"},
                                                             {" vtktypeint16", " short"},
                                                             {" vtktypeint32", " int"},
                                                             {" vtktypeuint8", " unsigned_char"},
                                                             {" vtktypeuint16", " unsigned_short"},
                                                             {" vtktypeuint32", " unsigned_int"}};
    std::ifstream file(path, std::ios::binary);
    const std::string text(std::istreambuf_iterator<char>(file), {});
    std::string renamed;
    size_t copied = 0;
    for (size_t at = text.find(" vtktype"); at != std::string::npos; at = text.find(" vtktype", at + 1)) {
        for (const auto &[unknown, known] : names) {
            if (text.compare(at, unknown.size(), unknown) == 0) {
                renamed.append(text, copied, at - copied).append(known);
                copied = at + unknown.size();
            }
        }
    }
    return copied > 0 ? renamed.append(text, copied) : renamed;
}

template <typename Reader>
vtkSmartPointer<vtkDataSet> read_with(const std::string &path) {
    vtkNew<Reader> reader;
    reader->SetFileName(path.c_str());
    if constexpr (std::is_same_v<Reader, vtkDataSetReader>) {
        reader->ReadAllScalarsOn();
        reader->ReadAllFieldsOn();
        if (const std::string text = with_known_types(path); !text.empty() && text.size() <= INT_MAX) {
            reader->SetInputString(text);
            reader->ReadFromInputStringOn();
        }
    }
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
void add_polygon(vtkDataSet *data, std::vector<int> corners, bool of_volume, int label, Faces &faces) {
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
    if (!triangulate(polygon, places)) {
        refuse("One of its polygons crosses itself or has no area");
    }
    for (vtkIdType i = 0; i + 2 < places->GetNumberOfIds(); i += 3) {
        faces.push_back(
            {{corners[places->GetId(i)], corners[places->GetId(i + 1)], corners[places->GetId(i + 2)], -1}, label, 0});
    }
}

void add_face(vtkDataSet *data, vtkCell *cell, bool of_volume, int label, Faces &faces) {
    const vtkIdType count = cell->IsLinear() != 0 ? cell->GetNumberOfPoints() : cell->GetNumberOfEdges();
    std::vector<int> corners(cell->GetPointIds()->begin(), cell->GetPointIds()->begin() + count);
    if (cell->GetCellType() == VTK_TRIANGLE_STRIP) {
        for (vtkIdType i = 0; i + 2 < count; i++) {
            faces.push_back({{corners[i + i % 2], corners[i + 1 - i % 2], corners[i + 2], -1}, label, 0});
        }
    } else if (cell->GetCellType() == VTK_PIXEL && count == 4) {
        faces.push_back({{corners[0], corners[1], corners[3], corners[2]}, label, 0});
    } else if (count > 4) {
        add_polygon(data, corners, of_volume, label, faces);
    } else if (count >= 3) {
        faces.push_back({{corners[0], corners[1], corners[2], count == 4 ? corners[3] : -1}, label, 0});
    }
}

void check_points(vtkDataSet *data, vtkIdType cell, vtkIdList *points) {
    data->GetCellPoints(cell, points);
    for (const vtkIdType point : *points) {
        if (point < 0 || point >= data->GetNumberOfPoints()) {
            refuse(("Its cell " + std::to_string(cell) + " uses a point that is not there").c_str());
        }
        const double *at = data->GetPoint(point);
        if (!std::isfinite(at[0]) || !std::isfinite(at[1]) || !std::isfinite(at[2])) {
            refuse(("Its point " + std::to_string(point) + " is not finite").c_str());
        }
    }
}

/** The inner nodes of a higher-order line come last, and are left out. */
void add_line(vtkCell *cell, int label, Faces &segments) {
    const vtkIdType count =
        cell->IsLinear() != 0 ? cell->GetNumberOfPoints() : std::min<vtkIdType>(cell->GetNumberOfPoints(), 2);
    const std::vector<int> points(cell->GetPointIds()->begin(), cell->GetPointIds()->begin() + count);
    for (vtkIdType i = 1; i < count; i++) {
        segments.push_back({{points[i - 1], points[i], -1, -1}, label, 0});
    }
}

/** A ghost cell is a copy of one in another piece. Neither it nor a hidden one is drawn by ParaView. */
bool is_ghost_or_hidden(vtkDataSet *data, vtkIdType cell) {
    vtkUnsignedCharArray *flags = data->GetCellGhostArray();
    const int unused =
        vtkDataSetAttributes::DUPLICATECELL | vtkDataSetAttributes::REFINEDCELL | vtkDataSetAttributes::HIDDENCELL;
    return flags != nullptr && cell < flags->GetNumberOfValues() && (flags->GetValue(cell) & unused) != 0;
}

void add_curved_edge(vtkCell *cell, int start, const double *middle, int end, std::vector<double> &coordinates) {
    double ends[2][3];
    cell->GetPoints()->GetPoint(start, ends[0]);
    cell->GetPoints()->GetPoint(end, ends[1]);
    for (const double *at : std::initializer_list<const double *>{ends[0], middle, ends[1]}) {
        coordinates.insert(coordinates.end(), at, at + 3);
    }
}

/** A quadratic edge lists its ends, and then its middle. Either diagonal of a quadrilateral may become an edge. */
void bend_face(vtkCell *face, std::vector<double> &coordinates) {
    double middle[3];
    bool is_curved = false;
    for (int i = 0; face->IsLinear() == 0 && i < face->GetNumberOfEdges(); i++) {
        if (vtkCell *edge = face->GetEdge(i); edge->GetNumberOfPoints() == 3) {
            edge->GetPoints()->GetPoint(2, middle);
            add_curved_edge(edge, 0, middle, 1, coordinates);
            is_curved = true;
        }
    }
    if (is_curved && face->GetNumberOfEdges() == 4) {
        double centre[3];
        std::vector<double> weights(face->GetNumberOfPoints());
        int part = face->GetParametricCenter(centre);
        face->EvaluateLocation(part, centre, middle, weights.data());
        add_curved_edge(face, 0, middle, 2, coordinates);
        add_curved_edge(face, 1, middle, 3, coordinates);
    }
}

Contents collect_cells(vtkDataSet *data) {
    Contents all;
    const motwave::CellGroups groups(data);
    std::map<std::string, int> labels;
    vtkNew<vtkGenericCell> cell;
    vtkNew<vtkIdList> points;
    for (vtkIdType i = 0; i < data->GetNumberOfCells(); i++) {
        if (is_ghost_or_hidden(data, i)) {
            continue;
        }
        check_points(data, i, points);
        data->GetCell(i, cell);
        const int dimension = cell->GetCellDimension();
        const std::string name = groups.of(i, dimension == 3 ? "volume " : "");
        const auto [entry, is_new] = labels.try_emplace(name, static_cast<int>(labels.size()));
        if (is_new) {
            all.names += name.substr(0, name.find('\0')) + '\0';
        }
        if (dimension == 1 && !name.empty()) {
            add_line(cell, entry->second, all.segments);
        } else if (dimension == 2) {
            add_face(data, cell, false, entry->second, all.surface);
            bend_face(cell, all.curved_edges);
        }
        const size_t first_face = all.volume.size();
        for (int face = 0; dimension == 3 && face < cell->GetNumberOfFaces(); face++) {
            add_face(data, cell->GetFace(face), true, entry->second, all.volume);
            bend_face(cell->GetFace(face), all.curved_edges);
        }
        for (size_t face = first_face; face < all.volume.size(); face++) {
            all.volume[face].volume = static_cast<int>(i + 1);
        }
    }
    return all;
}

void reply_with_cells(const std::string &path, FILE *out) {
    vtkNew<vtkStringOutputWindow> complaints;
    vtkOutputWindow::SetInstance(complaints);
    const auto data = read_data(path);
    const Contents all = data != nullptr && complaints->GetOutput().empty() ? collect_cells(data) : Contents();
    if (data == nullptr || !complaints->GetOutput().empty()) {
        refuse("It is cut off or damaged");
    }
    mw_helper_reply reply = {};
    reply.point_count = static_cast<int>(data->GetNumberOfPoints());
    reply.surface_face_count = static_cast<int>(all.surface.size());
    reply.volume_face_count = static_cast<int>(all.volume.size());
    reply.segment_count = static_cast<int>(all.segments.size());
    reply.name_bytes = static_cast<int>(all.names.size());
    reply.curved_edge_count = static_cast<int>(all.curved_edges.size() / 9);
    (void)fwrite(&reply, sizeof reply, 1, out);
    for (int i = 0; i < reply.point_count; i++) {
        (void)fwrite(data->GetPoint(i), sizeof(double), 3, out);
    }
    for (const Faces *faces : {&all.surface, &all.volume, &all.segments}) {
        for (const mw_face &face : *faces) {
            (void)fwrite(&face, sizeof face, 1, out);
        }
    }
    (void)fwrite(all.names.data(), 1, all.names.size(), out);
    for (const double coordinate : all.curved_edges) {
        (void)fwrite(&coordinate, sizeof coordinate, 1, out);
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
