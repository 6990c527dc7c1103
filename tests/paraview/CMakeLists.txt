find_program(MOTWAVE_PYTHON python3 HINTS /usr/bin REQUIRED DOC "A Python that has pytest, NumPy and ParaView")

foreach(name pipeline programs)
  add_test(NAME paraview/${name}
    COMMAND ${MOTWAVE_PYTHON} -B -m pytest -q -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py)
  set_tests_properties(paraview/${name} PROPERTIES TIMEOUT 300 ENVIRONMENT
    "PV_PLUGIN_PATH=$<TARGET_FILE_DIR:MotWave>;MOTWAVE=${PROJECT_BINARY_DIR}/bin/motwave")
endforeach()
