/* Finds the eigenvalues of the march on its input once, and gives the current of any one mode. */
#ifndef vtkMotWaveSpectrum_h
#define vtkMotWaveSpectrum_h

#include "vtkMotWaveFilter.h"

class MOTWAVEPIPELINE_EXPORT vtkMotWaveSpectrum : public vtkMotWaveFilter {
public:
    static vtkMotWaveSpectrum *New();
    vtkTypeMacro(vtkMotWaveSpectrum, vtkMotWaveFilter);

    enum Port { MODE, EIGENVALUES };

    /** The row of the eigenvalue whose mode is shown, and the degrees by which it has turned from its peak. */
    vtkSetMacro(Mode, int);
    vtkSetMacro(Phase, double);

    /** What the spectrum means, or an empty text without one. */
    vtkGetCharFromStdStringMacro(Verdict);

    /** How many spectra have been computed. */
    vtkGetMacro(NumberOfAnalyses, int);

protected:
    vtkMotWaveSpectrum();

    int RequestData(vtkInformation *, vtkInformationVector **inputs, vtkInformationVector *outputs) override;

private:
    void Analyse(motwave::Soup soup, const mw_settings *settings, const mw_progress &progress);

    motwave::Body Body;
    motwave::Handle<mw_settings> Request;
    motwave::Handle<mw_spectrum> Spectrum;
    motwave::Handle<mw_fields> Fields;
    std::vector<std::string> SpectrumWarnings;
    int NumberOfAnalyses = 0;
    int Mode = 0;
    double Phase = 0;
    std::string Verdict;
};

#endif
