cmake_minimum_required(VERSION 3.21)
project(motwave VERSION 0.1.0 LANGUAGES C CXX
  DESCRIPTION "The currents that an electromagnetic pulse induces on conducting bodies")

include(CMakeDependentOption)
include(GNUInstallDirs)
option(MOTWAVE_FILES "Build libmotwave-io and the command line, which need Gmsh and VTK" ON)
cmake_dependent_option(MOTWAVE_PLUGIN "Build the ParaView plugin" ON MOTWAVE_FILES OFF)
cmake_dependent_option(MOTWAVE_QT "Give the plugin its menu and its Cancel button, which need Qt" ON MOTWAVE_PLUGIN OFF)
cmake_dependent_option(MOTWAVE_MPI "Build motwave-mpi, which needs MPI and its FFTW" OFF MOTWAVE_FILES OFF)
option(MOTWAVE_TESTS "Build the tests and the benchmarks" ON)
option(MOTWAVE_WERROR "Treat compiler warnings as errors" OFF)
option(MOTWAVE_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)

find_package(PkgConfig REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS C)
find_package(Threads REQUIRED)
pkg_check_modules(DENSE REQUIRED IMPORTED_TARGET openblas lapacke arpack)
pkg_check_modules(FFTW REQUIRED IMPORTED_TARGET fftw3)
find_library(FFTW_THREADS_LIBRARY fftw3_threads REQUIRED) # For the lock around its planner.
find_path(SUITESPARSE_INCLUDE_DIR cholmod.h PATH_SUFFIXES suitesparse REQUIRED)
find_library(CHOLMOD_LIBRARY cholmod REQUIRED)
find_library(UMFPACK_LIBRARY umfpack REQUIRED)

# What all of our own code is compiled with.
add_library(motwave_flags INTERFACE)
target_compile_definitions(motwave_flags INTERFACE _GNU_SOURCE)
target_compile_options(motwave_flags INTERFACE
  -Wall -Wextra -Wpedantic -Wshadow -Wvla
  $<$<COMPILE_LANGUAGE:C>:-Wstrict-prototypes -Wmissing-prototypes>
  $<$<BOOL:${MOTWAVE_WERROR}>:-Werror>)
if(MOTWAVE_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer -g1)
  add_link_options(-fsanitize=address,undefined)
endif()

include(cmake/exports.cmake)
add_subdirectory(solver)
if(MOTWAVE_FILES)
  add_subdirectory(io)
  add_subdirectory(apps/cli)
endif()
if(MOTWAVE_MPI)
  add_subdirectory(apps/mpi)
endif()
if(MOTWAVE_PLUGIN)
  add_subdirectory(plugin)
endif()
if(MOTWAVE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(MOTWAVE_TESTS AND MOTWAVE_FILES) # The example is built here too, so that the static analysers see it.
  add_library(motwave::motwave ALIAS motwave)
  add_library(motwave::io ALIAS motwave-io)
  add_subdirectory(examples)
endif()

include(cmake/install.cmake)
include(cmake/package.cmake)
