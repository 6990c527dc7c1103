/* Finds the eigenvalues of the march on its input once, and gives the current of any one mode. */
#ifndef vtkMotWaveSpectrum_h
#define vtkMotWaveSpectrum_h

#include <memory>

#include "vtkMotWaveFilter.h"

namespace motwave {
class Spectrum;
}

class MOTWAVEPIPELINE_EXPORT vtkMotWaveSpectrum : public vtkMotWaveFilter {
public:
    static vtkMotWaveSpectrum *New();
    vtkTypeMacro(vtkMotWaveSpectrum, vtkMotWaveFilter);

    enum Port { MODE, EIGENVALUES, PORT_COUNT };

    /** The row of the eigenvalue whose mode is shown, and the degrees by which it has turned from its peak. */
    vtkSetMacro(Mode, int);
    vtkSetMacro(Phase, double);

    /** What the spectrum means, or an empty text without one. */
    const char *GetVerdict();

    /** How many spectra have been computed. */
    int GetNumberOfAnalyses();

protected:
    vtkMotWaveSpectrum();
    ~vtkMotWaveSpectrum() override;

    int FillOutputPortInformation(int number, vtkInformation *port) override;
    int RequestData(vtkInformation *, vtkInformationVector **inputs, vtkInformationVector *outputs) override;

private:
    std::unique_ptr<motwave::Spectrum> Spectrum;
    int Mode = 0;
    double Phase = 0;
    std::string Verdict;
};

#endif
