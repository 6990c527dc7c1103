# What `cmake --install` lays down, but for the plugin, which installs itself. Every path that is written into a file
# is relative, so the prefix can be chosen late and moved afterwards.
include(CMakePackageConfigHelpers)

set(libraries motwave)
set(headers_of_io "/(mesh_file\\.h|results\\.h|checkpoint\\.h|vtk\\.hpp)$")
file(GLOB headers CONFIGURE_DEPENDS include/motwave/*)
if(MOTWAVE_FILES)
  list(APPEND libraries motwave-io)
  set_target_properties(motwave-io PROPERTIES EXPORT_NAME io)
else()
  list(FILTER headers EXCLUDE REGEX ${headers_of_io})
endif()

set_target_properties(${libraries} PROPERTIES INSTALL_RPATH $ORIGIN)
install(TARGETS ${libraries} EXPORT motwave INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES ${headers} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/motwave)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/motwave)
write_basic_package_version_file(motwave-config-version.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT motwave NAMESPACE motwave:: FILE motwave-config.cmake DESTINATION ${package_folder})
install(FILES ${PROJECT_BINARY_DIR}/motwave-config-version.cmake DESTINATION ${package_folder})

function(motwave_install_pkg_config name description requires)
  file(RELATIVE_PATH to_headers ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
  configure_file(cmake/library.pc.in ${name}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()
motwave_install_pkg_config(motwave "${PROJECT_DESCRIPTION}" "")

install(DIRECTORY sample_data examples DESTINATION ${CMAKE_INSTALL_DATADIR}/motwave)
install(FILES README.md CONTRIBUTING.md CITATION.cff LICENSE TYPE DOC)
install(DIRECTORY docs TYPE DOC PATTERN *.py EXCLUDE PATTERN __pycache__ EXCLUDE
  PATTERN mkdocs.yml EXCLUDE PATTERN theme EXCLUDE)

if(NOT MOTWAVE_FILES)
  return()
endif()

motwave_install_pkg_config(motwave-io "Mesh files for motwave" "motwave = ${PROJECT_VERSION}")

# Every program of io is a helper, which libmotwave-io looks for in its own folder.
get_directory_property(io_targets DIRECTORY io BUILDSYSTEM_TARGETS)
foreach(target ${io_targets})
  get_target_property(type ${target} TYPE)
  if(type STREQUAL EXECUTABLE)
    set_target_properties(${target} PROPERTIES INSTALL_RPATH $ORIGIN)
    install(TARGETS ${target} DESTINATION ${CMAKE_INSTALL_LIBDIR})
  endif()
endforeach()

file(RELATIVE_PATH to_libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(motwave-cli PROPERTIES INSTALL_RPATH $ORIGIN/${to_libraries})
install(TARGETS motwave-cli)
if(MOTWAVE_MPI)
  set_target_properties(motwave-mpi PROPERTIES INSTALL_RPATH $ORIGIN/${to_libraries})
  install(TARGETS motwave-mpi)
endif()

add_custom_command(OUTPUT motwave.1 DEPENDS motwave-cli motwave cmake/man_page.py VERBATIM
  COMMAND ${MOTWAVE_PYTHON} ${PROJECT_SOURCE_DIR}/cmake/man_page.py $<TARGET_FILE:motwave-cli> motwave.1)
add_custom_target(man_page ALL DEPENDS motwave.1)
install(FILES ${PROJECT_BINARY_DIR}/motwave.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
