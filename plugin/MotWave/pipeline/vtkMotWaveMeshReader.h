/* Reads a mesh file as the command line does, and gives the repaired surface in metres. */
#ifndef vtkMotWaveMeshReader_h
#define vtkMotWaveMeshReader_h

#include "vtkMotWaveAlgorithm.h"

class MOTWAVEPIPELINE_EXPORT vtkMotWaveMeshReader : public vtkMotWaveAlgorithm {
public:
    static vtkMotWaveMeshReader *New();
    vtkTypeMacro(vtkMotWaveMeshReader, vtkMotWaveAlgorithm);

    vtkSetStdStringFromCharMacro(FileName);

protected:
    vtkMotWaveMeshReader();

    int RequestData(vtkInformation *, vtkInformationVector **, vtkInformationVector *outputs) override;

private:
    void NoteWarnings(const mw_surface *surface);

    std::string FileName;
};

#endif
