/* Every name that differs between ParaView 5.11 and later versions. */
#ifndef MOTWAVE_PLUGIN_VERSIONS_HPP
#define MOTWAVE_PLUGIN_VERSIONS_HPP

#include <vtkPVVersion.h>

#if PARAVIEW_VERSION_MAJOR * 100 + PARAVIEW_VERSION_MINOR >= 513
#include <vtkSMColorMapEditorHelper.h>

namespace motwave {
using Colouring = vtkSMColorMapEditorHelper;
constexpr const char *display_translation = "Translation";
} // namespace motwave
#else
#include <vtkSMPVRepresentationProxy.h>

namespace motwave {
using Colouring = vtkSMPVRepresentationProxy;
constexpr const char *display_translation = "Position";
} // namespace motwave
#endif

#endif
