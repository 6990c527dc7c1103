/* The echo of its input at a radar, over angles and frequencies. It keeps the operators while they serve, and the
 * finished angles after a cancel. */
#ifndef vtkMotWaveMonostatic_h
#define vtkMotWaveMonostatic_h

#include "study/accuracy.hpp"
#include "vtkMotWaveFilter.h"

class MOTWAVEPIPELINE_EXPORT vtkMotWaveMonostatic : public vtkMotWaveFilter {
public:
    static vtkMotWaveMonostatic *New();
    vtkTypeMacro(vtkMotWaveMonostatic, vtkMotWaveFilter);

    enum Port { BY_ANGLE, BY_FREQUENCY, ECHOES };

    int GetNumberOfAssemblies();

protected:
    vtkMotWaveMonostatic();

    int RequestData(vtkInformation *, vtkInformationVector **inputs, vtkInformationVector *outputs) override;

private:
    void March(motwave::Soup soup, const mw_settings *settings, const mw_progress &progress);
    bool IsComplete() const;
    bool HasSweep(const mw_settings *settings) const;
    void StartSweep(const mw_settings *settings, const mw_progress &progress);

    motwave::Body Body;
    motwave::SharedSurface Surface;
    motwave::Operators Operators;
    motwave::Handle<mw_settings> Request;
    motwave::Handle<mw_monostatic> Sweep;
    std::unique_ptr<motwave::WarningLog> Log;
    motwave::Check Check;
};

#endif
