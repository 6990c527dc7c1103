pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

# Shapes and checks that the C tests share. Unit tests may also see the solver's own headers.
file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC . ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/solver ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(test_support PUBLIC motwave_flags PkgConfig::CMOCKA m)

# The target `c_tests` and the label `c` pick out the C tests, which also run under the sanitizers.
add_custom_target(c_tests)

# One program and one test for each `test_*.c` in `folder`, linked to any further libraries.
function(motwave_c_tests folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/test_*.c)
  foreach(source ${sources})
    get_filename_component(name ${source} NAME_WE)
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE test_support ${ARGN})
    set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
    add_test(NAME ${folder}/${name} COMMAND ${name})
    set_tests_properties(${folder}/${name} PROPERTIES LABELS c)
    add_dependencies(c_tests ${name})
  endforeach()
endfunction()

motwave_c_tests(unit motwave_internal)
motwave_c_tests(physics motwave_internal)
target_compile_definitions(test_golden PRIVATE GOLDEN_FILE="${CMAKE_CURRENT_SOURCE_DIR}/physics/golden.tsv")

if(MOTWAVE_PLUGIN)
  add_subdirectory(paraview)
endif()

# A locale with a decimal comma, since a machine may have none installed.
set(locale_folder ${CMAKE_CURRENT_BINARY_DIR}/locales)
add_custom_command(OUTPUT ${locale_folder}/de_DE/LC_NUMERIC
  COMMAND ${CMAKE_COMMAND} -E make_directory ${locale_folder}
  COMMAND localedef -i de_DE -f ISO-8859-1 ${locale_folder}/de_DE)
add_custom_target(comma_locale ALL DEPENDS ${locale_folder}/de_DE/LC_NUMERIC)
add_dependencies(test_quantity comma_locale)
target_compile_definitions(test_quantity PRIVATE LOCALE_FOLDER="${locale_folder}")

if(MOTWAVE_FILES)
  motwave_c_tests(io motwave-io)
  include(io/fixtures.cmake)
  add_subdirectory(bench)
  if(MOTWAVE_MPI)
    add_subdirectory(mpi)
  endif()
  add_subdirectory(cli)
  if(NOT MOTWAVE_SANITIZE) # Python cannot load a sanitized library.
    foreach(name paper/test_figures api/test_boundary api/test_bad_calls python/test_package python/test_gallery
        python/test_tutorial)
      get_filename_component(folder ${name} DIRECTORY)
      add_test(NAME ${name} COMMAND /usr/bin/python3 -B -m pytest -q -p no:cacheprovider tests/${name}.py
        WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
      set_tests_properties(${name} PROPERTIES LABELS ${folder} ENVIRONMENT
        "MOTWAVE_BUILD=${PROJECT_BINARY_DIR};PYTHONPATH=${PROJECT_SOURCE_DIR}/cmake:${PROJECT_BINARY_DIR}/python;MPLBACKEND=agg")
    endforeach()
  endif()
endif()

# ThreadSanitizer excludes the other sanitizers, so the pool is compiled again for it.
if(NOT MOTWAVE_SANITIZE)
  add_executable(test_team_threads unit/test_team.c support/check.c ../solver/base/team.c ../solver/base/report.c
    ../solver/base/threads.c ../solver/base/machine.c ../solver/base/cgroup.c)
  target_include_directories(test_team_threads PRIVATE . ../solver ../include)
  target_compile_options(test_team_threads PRIVATE -fsanitize=thread -g1)
  target_link_options(test_team_threads PRIVATE -fsanitize=thread)
  target_link_libraries(test_team_threads PRIVATE motwave_flags PkgConfig::CMOCKA PkgConfig::DENSE OpenMP::OpenMP_C m)
  set_target_properties(test_team_threads PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  add_test(NAME unit/test_team_threads COMMAND test_team_threads)
  set_tests_properties(unit/test_team_threads PROPERTIES LABELS threads)
endif()
