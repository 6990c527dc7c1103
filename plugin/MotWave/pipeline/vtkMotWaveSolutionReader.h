/* Reads a stored solution, and gives it as a solver would. */
#ifndef vtkMotWaveSolutionReader_h
#define vtkMotWaveSolutionReader_h

#include "vtkMotWaveRun.h"

class MOTWAVEPIPELINE_EXPORT vtkMotWaveSolutionReader : public vtkMotWaveRun {
public:
    static vtkMotWaveSolutionReader *New();
    vtkTypeMacro(vtkMotWaveSolutionReader, vtkMotWaveRun);

    void SetFileName(const char *path);

    const char *PreviewWith(vtkMotWaveSettings *draft) override;

    /** What the march used, by the names of the solver's properties. Empty or zeros without a solution. */
    const char *GetSource();
    const char *GetFormulation();
    const double *GetDipolePosition() VTK_SIZEHINT(3);
    const double *GetDipoleAxis() VTK_SIZEHINT(3);

protected:
    vtkMotWaveSolutionReader();

    int RequestData(vtkInformation *, vtkInformationVector **, vtkInformationVector *outputs) override;
    std::vector<double> ExpectedTimes() override;

private:
    const mw_settings *Used();

    std::string FileName;
};

#endif
