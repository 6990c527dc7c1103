# Chooses ParaView's own VTK where there is one, so that the plugin and libmotwave-io share it. Its CMake files lie
# beside ParaView's. Otherwise, or with VTK_DIR given, any VTK 9 serves.
file(GLOB paraview_vtk_dirs
  /usr/lib/${CMAKE_LIBRARY_ARCHITECTURE}/cmake/paraview*/vtk /usr/lib*/cmake/paraview*/vtk)
if(ParaView_DIR)
  set(paraview_vtk_dirs ${ParaView_DIR}/vtk)
endif()
find_path(VTK_DIR vtk-config.cmake PATHS ${paraview_vtk_dirs} NO_DEFAULT_PATH)

# Debian 13 renames ParaView's Python modules but not their CMake targets, so find_package stops at a missing file.
# Nothing here links those modules, and CMake skips a file of targets when all of them exist. So they are made empty.
if(VTK_DIR MATCHES "^/usr/lib/.*/paraview" AND NOT EXISTS /usr/lib/python3/dist-packages/vtkmodules/vtkCommonCore.so)
  file(GLOB target_files ${VTK_DIR}/VTKPython-targets.cmake ${VTK_DIR}/../ParaViewPython*-targets.cmake)
  foreach(target_file ${target_files})
    file(STRINGS ${target_file} python_targets REGEX "^add_library")
    list(TRANSFORM python_targets REPLACE "^add_library\\(([^ ]+) .*" "\\1")
    foreach(target ${python_targets})
      add_library(${target} INTERFACE IMPORTED)
    endforeach()
  endforeach()
endif()
