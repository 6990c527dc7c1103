/* What ParaView's line chart lacks for a spectrum and for polar cuts: equal axes, and the unit circle. */
#ifndef MOTWAVE_PLUGIN_COMPLEX_PLANE_HPP
#define MOTWAVE_PLUGIN_COMPLEX_PLANE_HPP

class vtkSMProxy;

namespace motwave {

/** Whether `display` plots the imaginary parts of a spectrum against the real ones. */
bool shows_eigenvalues(vtkSMProxy *display);

bool shows_polar_cuts(vtkSMProxy *display);

/** Gives `chart` equal axes whenever it shows either, and the unit circle for eigenvalues. Once is enough. */
void make_complex_plane(vtkSMProxy *chart);

} // namespace motwave

#endif
