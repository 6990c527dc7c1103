/* An algorithm whose inputs are bodies at rest. */
#ifndef vtkMotWaveFilter_h
#define vtkMotWaveFilter_h

#include "study/body.hpp"
#include "vtkMotWaveAlgorithm.h"

class MOTWAVEPIPELINE_EXPORT vtkMotWaveFilter : public vtkMotWaveAlgorithm {
public:
    vtkTypeMacro(vtkMotWaveFilter, vtkMotWaveAlgorithm);

protected:
    /** The triangles of any data set or tree of them. Polygons are cut up, and volumes give their skin. */
    static motwave::Soup SoupOf(vtkDataObject *input);

    /**
     * Gives `settings` those of the nearest run above that motwave::inherit takes, and returns a line for the summary.
     * A filter that picks for a pulse of its own leaves out the run's time step and its `picks`.
     */
    std::string FollowSolver(mw_settings *settings, bool picks);

    /** An input that has times of its own is always taken at the first. */
    int RequestUpdateExtent(vtkInformation *, vtkInformationVector **inputs, vtkInformationVector *) override;
};

#endif
