#include "vtkMotWaveRunFilter.h"

int vtkMotWaveRunFilter::RequestUpdateExtent(vtkInformation *, vtkInformationVector **, vtkInformationVector *) {
    return 1;
}
