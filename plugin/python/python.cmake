# The plugin puts the package `motwave`, which lies beside it, on ParaView's path.
add_dependencies(MotWave motwave_python)
target_sources(MotWave PRIVATE ${CMAKE_CURRENT_LIST_DIR}/python_path.cpp)
target_include_directories(MotWave PRIVATE ${CMAKE_CURRENT_LIST_DIR})
target_link_libraries(MotWave PRIVATE VTK::PythonInterpreter ${CMAKE_DL_LIBS})
