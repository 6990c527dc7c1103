#ifndef MOTWAVE_PLUGIN_SOUP_HPP
#define MOTWAVE_PLUGIN_SOUP_HPP

#include "study/body.hpp"

class vtkDataObject;

namespace motwave {

/** The triangles of any data set or tree of them. Polygons are cut up, and volumes give their skin. */
Soup soup_of(vtkDataObject *input);

} // namespace motwave

#endif
