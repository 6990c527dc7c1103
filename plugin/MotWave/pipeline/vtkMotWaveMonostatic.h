/* The echo of its input at a radar, over angles and frequencies. */
#ifndef vtkMotWaveMonostatic_h
#define vtkMotWaveMonostatic_h

#include <memory>

#include "vtkMotWaveFilter.h"

namespace motwave {
class Radar;
}

class MOTWAVEPIPELINE_EXPORT vtkMotWaveMonostatic : public vtkMotWaveFilter {
public:
    static vtkMotWaveMonostatic *New();
    vtkTypeMacro(vtkMotWaveMonostatic, vtkMotWaveFilter);

    enum Port { BY_ANGLE, BY_FREQUENCY, ECHOES, PORT_COUNT };

    int GetNumberOfAssemblies();

protected:
    vtkMotWaveMonostatic();
    ~vtkMotWaveMonostatic() override;

    int FillOutputPortInformation(int, vtkInformation *port) override;
    int RequestData(vtkInformation *, vtkInformationVector **inputs, vtkInformationVector *outputs) override;

private:
    std::unique_ptr<motwave::Radar> Radar;
};

#endif
