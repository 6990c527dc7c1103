foreach(name pipeline programs)
  add_test(NAME paraview/${name}
    COMMAND /usr/bin/python3 -B -m pytest -q -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py)
  set_tests_properties(paraview/${name} PROPERTIES TIMEOUT 300 ENVIRONMENT
    "PV_PLUGIN_PATH=$<TARGET_FILE_DIR:MotWave>;MOTWAVE=$<TARGET_FILE:motwave-cli>")
endforeach()
