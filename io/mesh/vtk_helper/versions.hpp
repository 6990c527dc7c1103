/* Every call that differs between VTK 9.2 and later versions. */
#ifndef MW_IO_VTK_HELPER_VERSIONS_HPP
#define MW_IO_VTK_HELPER_VERSIONS_HPP

#include <vtkPolygon.h>
#include <vtkVersionMacros.h>

/** Fills `places` with three indices into the polygon's points for each triangle. */
inline bool triangulate(vtkPolygon *polygon, vtkIdList *places) {
    // ParaView 5.13 has a VTK from between 9.3 and 9.4, whose last number is its date.
#if VTK_VERSION_NUMBER >= VTK_VERSION_CHECK(9, 3, 20240617)
    return polygon->TriangulateLocalIds(0, places) != 0;
#else
    return polygon->Triangulate(places) != 0;
#endif
}

#endif
