/* What ParaView's line chart lacks for a spectrum: equal axes and the unit circle. */
#ifndef MOTWAVE_PLUGIN_COMPLEX_PLANE_HPP
#define MOTWAVE_PLUGIN_COMPLEX_PLANE_HPP

class vtkSMProxy;

namespace motwave {

/** Whether `display` plots the imaginary parts of a spectrum against the real ones. */
bool shows_eigenvalues(vtkSMProxy *display);

/** Gives `chart` equal axes and the unit circle whenever it shows eigenvalues. A second call changes nothing. */
void make_complex_plane(vtkSMProxy *chart);

} // namespace motwave

#endif
