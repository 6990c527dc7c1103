#include "solver_above.hpp"

#include "study/handles.hpp"

namespace motwave {

vtkMotWaveSolver *solver_above(vtkAlgorithm *filter, int port, const std::string &result) {
    vtkAlgorithm *above = filter->GetInputAlgorithm(port, 0);
    while (above->IsA("vtkPVPostFilter") != 0) {
        above = above->GetInputAlgorithm();
    }
    auto *solver = vtkMotWaveSolver::SafeDownCast(above);
    if (solver == nullptr) {
        throw std::runtime_error("The Input of a " + result +
                                 " must be a MotWave Solver, with no filter between them. Choose Change Input.");
    }
    if (solver->GetCancelled()) {
        throw Cancelled();
    }
    if (solver->GetSolvedStudy() == nullptr) {
        throw std::runtime_error("There is no " + result + ", because the solver has failed. Its panel says why.");
    }
    return solver;
}

} // namespace motwave
