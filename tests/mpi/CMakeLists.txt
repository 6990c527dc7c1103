# Ranks on this machine alone: shared memory, loopback, and no spinning where they outnumber the cores.
find_package(MPI REQUIRED COMPONENTS C)
file(STRINGS environment.txt environment)

add_executable(test_agreement test_agreement.c)
target_link_libraries(test_agreement PRIVATE test_support motwave-world)
set_target_properties(test_agreement PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
foreach(count 1 2 3)
  add_test(NAME mpi/test_agreement_${count} COMMAND ${MPIEXEC_EXECUTABLE} -n ${count} $<TARGET_FILE:test_agreement>)
  list(APPEND names mpi/test_agreement_${count})
endforeach()

add_test(NAME mpi/test_program
  COMMAND /usr/bin/python3 -B -m pytest -q -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/test_program.py)
set_tests_properties(${names} mpi/test_program PROPERTIES
  LABELS mpi PROCESSORS 2 TIMEOUT 600
  ENVIRONMENT "${environment};MOTWAVE=$<TARGET_FILE:motwave-cli>;PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/cli")
