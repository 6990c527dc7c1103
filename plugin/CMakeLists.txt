# The CMake files of ParaView 5.13 would fill the screen with warnings about themselves.
set(CMAKE_POLICY_DEFAULT_CMP0167 OLD)
set(CMAKE_POLICY_DEFAULT_CMP0174 OLD)
set(CMAKE_POLICY_DEFAULT_CMP0177 OLD)
set(CMAKE_WARN_DEPRECATED OFF)

if(MOTWAVE_QT)
  set(qt_components pqComponents pqCore pqWidgets pqApplicationComponents
    RemotingAnimation RemotingMisc RemotingApplication)
endif()
find_package(ParaView COMPONENTS RemotingCore RemotingServerManager RemotingViews ${qt_components})
if(NOT ParaView_FOUND)
  message(FATAL_ERROR "The plugin needs ParaView's development files, which packages.txt lists. "
                      "Install them, or configure with -DMOTWAVE_QT=OFF or -DMOTWAVE_PLUGIN=OFF.")
endif()

# What the plugin knows of motwave, free of VTK.
file(GLOB study_sources CONFIGURE_DEPENDS study/*.cpp)
add_library(motwave_study STATIC ${study_sources})
target_include_directories(motwave_study PUBLIC .)
target_link_libraries(motwave_study PUBLIC motwave PRIVATE motwave_flags)

file(RELATIVE_PATH to_libraries ${CMAKE_INSTALL_PREFIX}/lib/MotWave ${CMAKE_INSTALL_FULL_LIBDIR})
set(CMAKE_INSTALL_RPATH $ORIGIN $ORIGIN/${to_libraries})
set(CMAKE_INSTALL_LIBDIR lib/MotWave) # ParaView installs an archive of its wrappers there.
set(BUILD_SHARED_LIBS ON)
paraview_plugin_scan(
  PLUGIN_FILES ${CMAKE_CURRENT_SOURCE_DIR}/MotWave/paraview.plugin
  PROVIDES_PLUGINS plugins
  ENABLE_BY_DEFAULT ON
  HIDE_PLUGINS_FROM_CACHE ON)
paraview_plugin_build(PLUGINS ${plugins} LIBRARY_DESTINATION lib INSTALL_HEADERS OFF)
