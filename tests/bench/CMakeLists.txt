# Programs that time what the command line cannot show. The scripts beside them make the tables.
foreach(name machine_peaks time_phases)
  add_executable(${name} EXCLUDE_FROM_ALL ${name}.c)
  target_link_libraries(${name} PRIVATE test_support motwave_internal motwave-io OpenMP::OpenMP_C)
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
endforeach()
target_compile_options(machine_peaks PRIVATE -ffp-contract=fast)
add_custom_target(instruments DEPENDS machine_peaks time_phases)
