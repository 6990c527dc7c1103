find_package(MPI REQUIRED COMPONENTS C)
pkg_check_modules(FFTW REQUIRED IMPORTED_TARGET fftw3)
find_library(FFTW_MPI_LIBRARY fftw3_mpi REQUIRED)

add_library(motwave-world STATIC world.c)
target_include_directories(motwave-world PUBLIC .. ${PROJECT_SOURCE_DIR}/solver)
target_link_libraries(motwave-world PUBLIC motwave motwave_flags MPI::MPI_C PRIVATE ${FFTW_MPI_LIBRARY} PkgConfig::FFTW)

add_executable(motwave-mpi main.c)
target_link_libraries(motwave-mpi PRIVATE motwave-world motwave-commands)
