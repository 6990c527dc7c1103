set(CMAKE_C_VISIBILITY_PRESET hidden)

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS *.c)
list(FILTER core_sources EXCLUDE REGEX "/operators/kernels/")
add_library(motwave_objects OBJECT ${core_sources})
target_include_directories(motwave_objects PRIVATE . ${PROJECT_SOURCE_DIR}/include)
target_include_directories(motwave_objects SYSTEM PRIVATE ${SUITESPARSE_INCLUDE_DIR})
target_compile_definitions(motwave_objects PRIVATE MW_VERSION="${PROJECT_VERSION}")
target_compile_options(motwave_objects PRIVATE -fno-math-errno -fno-semantic-interposition)
set(libraries motwave_flags PkgConfig::DENSE ${CHOLMOD_LIBRARY} ${UMFPACK_LIBRARY} ${FFTW_THREADS_LIBRARY} PkgConfig::FFTW
  ZLIB::ZLIB OpenMP::OpenMP_C Threads::Threads m)
target_link_libraries(motwave_objects PRIVATE ${libraries})
set(objects $<TARGET_OBJECTS:motwave_objects>)

# These loops run in lanes too, and gain from fused multiply-adds.
file(GLOB fused_sources CONFIGURE_DEPENDS operators/grid/*.c operators/integrals/near_blocks.c operators/compressed/far_convolution.c algebra/sparse.c fields/radiation.c)
set_source_files_properties(${fused_sources} PROPERTIES COMPILE_OPTIONS -ffp-contract=fast)

# The kernels are one source, compiled for each instruction set. operators/kernels.c chooses among them.
function(motwave_kernels set)
  file(GLOB sources CONFIGURE_DEPENDS operators/kernels/*.c)
  add_library(kernels_${set} OBJECT ${sources})
  target_include_directories(kernels_${set} PRIVATE . ${PROJECT_SOURCE_DIR}/include)
  target_compile_options(kernels_${set} PRIVATE -fno-math-errno -ffp-contract=fast ${ARGN})
  if(MOTWAVE_SANITIZE) # Watching scopes would keep each inlined vector in memory, and double the build.
    target_compile_options(kernels_${set} PRIVATE -fno-sanitize-address-use-after-scope)
  endif()
  target_link_libraries(kernels_${set} PRIVATE motwave_flags)
  set(objects ${objects} $<TARGET_OBJECTS:kernels_${set}> PARENT_SCOPE)
endfunction()

# Its sums are in single precision, so fusing them would make the stored bands depend on the instruction set.
set_source_files_properties(operators/kernels/scatter.c PROPERTIES COMPILE_OPTIONS -ffp-contract=off)

motwave_kernels(plain)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  pkg_check_modules(SLEEF REQUIRED IMPORTED_TARGET sleef)
  list(APPEND libraries PkgConfig::SLEEF)
  motwave_kernels(avx2 -DMW_AVX2 -mavx2 -mfma ${SLEEF_CFLAGS})
  motwave_kernels(avx512 -DMW_AVX512 -mavx512f -mfma ${SLEEF_CFLAGS})
endif()

add_library(motwave SHARED ${objects})
set_target_properties(motwave PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_include_directories(motwave PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(motwave PRIVATE ${libraries})
motwave_export_public_symbols(motwave)

# The same code with its hidden symbols in reach. The tests link to it.
add_library(motwave_internal STATIC ${objects})
target_include_directories(motwave_internal PUBLIC . ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(motwave_internal PUBLIC ${libraries})
