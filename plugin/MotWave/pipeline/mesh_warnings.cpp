#include "mesh_warnings.hpp"

#include <vtkAlgorithm.h>
#include <vtkInformation.h>
#include <vtkInformationStringVectorKey.h>

#include <set>
#include <vector>

namespace motwave {
namespace {

vtkInformationStringVectorKey *known_warnings() {
    static auto *key = new vtkInformationStringVectorKey("KNOWN_WARNINGS", "MotWave"); // VTK frees its keys.
    return key;
}

std::set<vtkAlgorithm *> sources_of(vtkAlgorithm *last) {
    std::set<vtkAlgorithm *> sources;
    for (std::vector<vtkAlgorithm *> pending = {last}; !pending.empty();) {
        vtkAlgorithm *node = pending.back();
        pending.pop_back();
        const int count = node->GetNumberOfInputPorts() > 0 ? node->GetNumberOfInputConnections(0) : 0;
        for (int index = 0; index < count; index++) {
            if (vtkAlgorithm *input = node->GetInputAlgorithm(0, index)) {
                pending.push_back(input);
            }
        }
        if (count == 0) {
            sources.insert(node);
        }
    }
    return sources;
}

bool knows(vtkInformation *notes, const std::string &warning) {
    for (int index = 0; index < notes->Length(known_warnings()); index++) {
        if (warning == notes->Get(known_warnings(), index)) {
            return true;
        }
    }
    return false;
}

} // namespace

bool note_mesh_warning(vtkAlgorithm *node, const std::string &warning) {
    bool is_new = true;
    for (vtkAlgorithm *source : sources_of(node)) {
        if (knows(source->GetInformation(), warning)) {
            is_new = false;
        } else {
            source->GetInformation()->Append(known_warnings(), warning.c_str());
        }
    }
    return is_new;
}

} // namespace motwave
