# The package lies beside the plugin, which puts it on ParaView's path. Links bring it to Python's own.
set(package lib/MotWave/python/motwave)
file(GLOB sources CONFIGURE_DEPENDS motwave/*.py motwave/py.typed ../sample_data/*.msh)

foreach(source ${sources})
  get_filename_component(name ${source} NAME)
  add_custom_command(OUTPUT ${PROJECT_BINARY_DIR}/${package}/${name} DEPENDS ${source}
    COMMAND ${CMAKE_COMMAND} -E copy ${source} ${PROJECT_BINARY_DIR}/${package}/${name})
  list(APPEND files ${PROJECT_BINARY_DIR}/${package}/${name})
endforeach()

file(GLOB headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/include/motwave/*.h)
file(RELATIVE_PATH to_libraries ${CMAKE_INSTALL_PREFIX}/${package} ${CMAKE_INSTALL_FULL_LIBDIR})
set(declarations ${PROJECT_BINARY_DIR}/${package}/declarations.json)
add_custom_command(OUTPUT ${declarations} DEPENDS ${headers} ${PROJECT_SOURCE_DIR}/cmake/public_headers.py VERBATIM
  COMMAND ${MOTWAVE_PYTHON} -B ${PROJECT_SOURCE_DIR}/cmake/public_headers.py ${declarations}
    ${to_libraries}/$<TARGET_SONAME_FILE_NAME:motwave-io> ../../../$<TARGET_SONAME_FILE_NAME:motwave-io>)
add_custom_target(motwave_python ALL DEPENDS ${files} ${declarations})
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/python)
file(CREATE_LINK ../${package} ${PROJECT_BINARY_DIR}/python/motwave SYMBOLIC)

install(FILES ${files} ${declarations} DESTINATION ${package})
install(CODE "execute_process(COMMAND_ERROR_IS_FATAL ANY COMMAND \"${MOTWAVE_PYTHON}\" -B
  \"${PROJECT_SOURCE_DIR}/cmake/link_package.py\" \"\${CMAKE_INSTALL_PREFIX}\" ${package})")
