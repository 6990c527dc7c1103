find_package(MPI REQUIRED COMPONENTS C)
find_library(FFTW_MPI_LIBRARY fftw3_mpi REQUIRED)

add_library(motwave-world STATIC world.c)
target_include_directories(motwave-world PUBLIC ..)
target_link_libraries(motwave-world PUBLIC motwave-commands MPI::MPI_C PRIVATE ${FFTW_MPI_LIBRARY} PkgConfig::FFTW)

add_executable(motwave-mpi main.c binding.c ../cli/address_limit.c)
target_link_libraries(motwave-mpi PRIVATE motwave-world)
