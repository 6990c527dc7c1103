/* The groups that a VTK data set gives its cells. It needs VTK alone, and no library of motwave. */
#ifndef MOTWAVE_VTK_LABELS_HPP
#define MOTWAVE_VTK_LABELS_HPP

#include <vtkCellData.h>
#include <vtkDataSet.h>
#include <vtkStringArray.h>
#include <vtkUnsignedCharArray.h>

#include <sstream>
#include <string>
#include <vector>

namespace motwave {

/** The cell array of labels, and the field data that names them: strings, or in a file one line of UTF-8 for each. */
constexpr const char *label_array = "label";
constexpr const char *label_names_array = "label_names";

/** Field data with a row for each labelled edge: x, y, z of its two ends, and its label. */
constexpr const char *labelled_edges_array = "labelled_edges";
constexpr int labelled_edge_width = 7;

/** Reads the first that `data` has of the cell arrays "label", "gmsh:physical" and "CellEntityIds". Borrows `data`. */
class CellGroups {
public:
    explicit CellGroups(vtkDataSet *data) {
        for (const char *name : {label_array, "gmsh:physical", "CellEntityIds"}) {
            labels = labels != nullptr ? labels : data->GetCellData()->GetArray(name);
        }
        vtkAbstractArray *stored = data->GetFieldData()->GetAbstractArray(label_names_array);
        if (auto *strings = vtkStringArray::SafeDownCast(stored)) {
            names.assign(strings->GetPointer(0), strings->GetPointer(strings->GetNumberOfValues()));
        } else if (auto *bytes = vtkUnsignedCharArray::SafeDownCast(stored)) {
            std::istringstream lines(std::string(bytes->Begin(), bytes->End()));
            for (std::string line; std::getline(lines, line);) {
                names.push_back(line);
            }
        }
    }

    /** The groups of `cell`, as `named` gives them. */
    std::string of(vtkIdType cell, const std::string &prefix = "") const {
        return named(labels != nullptr && cell < labels->GetNumberOfTuples() ? labels->GetComponent(cell, 0) : 0,
                     prefix);
    }

    /** The groups of the label `value`: its name, or else `prefix` and its number. Empty unless that is positive. */
    std::string named(double value, const std::string &prefix = "") const {
        const size_t label = value >= 1 && value <= VTK_INT_MAX ? static_cast<size_t>(value) : 0;
        return label < names.size() ? names[label] : label > 0 ? prefix + std::to_string(label) : "";
    }

private:
    vtkDataArray *labels = nullptr;
    std::vector<std::string> names;
};

} // namespace motwave

#endif
