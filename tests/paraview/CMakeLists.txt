if(MOTWAVE_QT)
  set(needs_qt gui panel scenes_gui)
endif()

# These share one process, since ParaView is slow to start. The module `probing` brings their fixture.
add_test(NAME paraview/pipeline WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
  COMMAND /usr/bin/python3 -B -m pytest -q -p no:cacheprovider -p probing
    test_pipeline.py test_sources.py test_radar.py test_stability.py test_near_field.py test_picks.py
    test_stored.py test_following.py)
foreach(name programs sessions ${needs_qt})
  add_test(NAME paraview/${name}
    COMMAND /usr/bin/python3 -B -m pytest -q -rs -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py)
endforeach()
foreach(name pipeline programs sessions ${needs_qt})
  set_tests_properties(paraview/${name} PROPERTIES TIMEOUT 900 ENVIRONMENT
    "PV_PLUGIN_PATH=$<TARGET_FILE_DIR:MotWave>;MOTWAVE=$<TARGET_FILE:motwave-cli>")
endforeach()

# The lessons and layouts render in the process of the test, so it needs a display of its own.
add_test(NAME paraview/scenes WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
  COMMAND ${PROJECT_SOURCE_DIR}/tests/support/headless.sh
    /usr/bin/python3 -B -m pytest -q -p no:cacheprovider test_scenes.py test_renewal.py test_exports.py)
set_tests_properties(paraview/scenes PROPERTIES TIMEOUT 900 ENVIRONMENT
  "PV_PLUGIN_PATH=$<TARGET_FILE_DIR:MotWave>;MOTWAVE=$<TARGET_FILE:motwave-cli>")

# Two xvfb-run at once can pick the same display. These are the longest tests, so they start first.
foreach(name programs sessions scenes ${needs_qt})
  set_tests_properties(paraview/${name} PROPERTIES RESOURCE_LOCK display COST 100)
endforeach()

add_executable(test_wording test_wording.cpp)
target_link_libraries(test_wording PRIVATE motwave_study motwave_flags)
set_target_properties(test_wording PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
add_test(NAME paraview/wording COMMAND test_wording)

# Fails if the manual's tables differ from what `./run docs` would write.
add_test(NAME docs/tables COMMAND /usr/bin/python3 -B ${PROJECT_SOURCE_DIR}/docs/tables.py ${PROJECT_BINARY_DIR} --check)
