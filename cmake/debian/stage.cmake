# How the Debian package differs from an ordinary installation.
set(usr ${CPACK_TEMPORARY_DIRECTORY}/usr)

# ParaView loads by itself only what lies in the folder `plugins` beside its program.
if(EXISTS ${usr}/lib/MotWave)
  file(MAKE_DIRECTORY ${usr}/bin/plugins)
  file(CREATE_LINK ../../lib/MotWave ${usr}/bin/plugins/MotWave SYMBOLIC)
  file(REMOVE ${usr}/lib/MotWave/libMotWavePipelineCS.a)
endif()

# Debian's Python looks in one folder for all of its versions.
file(GLOB versioned ${usr}/lib/python3.*)
file(REMOVE_RECURSE ${versioned} ${usr}/lib/python3)
file(MAKE_DIRECTORY ${usr}/lib/python3/dist-packages)
file(CREATE_LINK ../../MotWave/python/motwave ${usr}/lib/python3/dist-packages/motwave SYMBOLIC)

file(CREATE_LINK LICENSE ${usr}/share/doc/motwave/copyright SYMBOLIC)
