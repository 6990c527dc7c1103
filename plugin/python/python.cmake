# The package `motwave` and the lessons' meshes lie in a folder beside the plugin, which puts it on Python's path.
set(python_folder ${PROJECT_BINARY_DIR}/lib/MotWave/python)
file(GLOB python_modules CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/motwave/*.py)
set(lesson_meshes sphere.msh sphere_coarse.msh torus_coarse.msh)
list(TRANSFORM lesson_meshes PREPEND ${PROJECT_SOURCE_DIR}/sample_data/)

foreach(source ${python_modules} ${lesson_meshes})
  get_filename_component(name ${source} NAME)
  add_custom_command(OUTPUT ${python_folder}/motwave/${name} DEPENDS ${source}
    COMMAND ${CMAKE_COMMAND} -E copy ${source} ${python_folder}/motwave/${name})
  list(APPEND python_files ${python_folder}/motwave/${name})
endforeach()
add_custom_target(motwave_python DEPENDS ${python_files})
install(FILES ${python_files} DESTINATION lib/MotWave/python/motwave)

add_dependencies(MotWave motwave_python)
target_sources(MotWave PRIVATE ${CMAKE_CURRENT_LIST_DIR}/python_path.cpp)
target_include_directories(MotWave PRIVATE ${CMAKE_CURRENT_LIST_DIR})
target_link_libraries(MotWave PRIVATE VTK::PythonInterpreter ${CMAKE_DL_LIBS})
