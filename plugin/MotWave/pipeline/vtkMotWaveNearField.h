/* Gives the points of any data set, or else a slice, the electric and magnetic fields of a solver, at the pipeline's
 * time. */
#ifndef vtkMotWaveNearField_h
#define vtkMotWaveNearField_h

#include "vtkMotWaveAlgorithm.h"

class MOTWAVEPIPELINE_EXPORT vtkMotWaveNearField : public vtkMotWaveAlgorithm {
public:
    static vtkMotWaveNearField *New();
    vtkTypeMacro(vtkMotWaveNearField, vtkMotWaveAlgorithm);

    /** The points come first, because the output takes its extent from port 0. */
    enum InputPort { POINTS, SOLVER, INPUT_COUNT };

    /** The peak of the incident |E| at the body in V/m, which suits a colour range. 0 without a solution. */
    vtkGetMacro(IncidentPeak, double);

protected:
    vtkMotWaveNearField();

    vtkTypeBool ProcessRequest(vtkInformation *request, vtkInformationVector **inputs,
                               vtkInformationVector *outputs) override;
    int FillInputPortInformation(int number, vtkInformation *port) override;
    int RequestInformation(vtkInformation *, vtkInformationVector **inputs, vtkInformationVector *outputs) override;
    int RequestData(vtkInformation *, vtkInformationVector **inputs, vtkInformationVector *outputs) override;

private:
    void AddFields(double time, vtkDataObject *output, const mw_progress &progress);

    motwave::Handle<mw_near_field> NearField;
    std::vector<double> Points; /**< That the near field was made for. */
    vtkMTimeType SolveTime = 0; /**< Of the solve that the near field and the peak belong to. */
    double IncidentPeak = 0;
};

#endif
