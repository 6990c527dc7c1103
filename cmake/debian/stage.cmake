# How the Debian package differs from an ordinary installation.
set(usr ${CPACK_TEMPORARY_DIRECTORY}/usr)

# ParaView loads by itself only what lies in the folder `plugins` beside its program.
if(EXISTS ${usr}/lib/MotWave)
  file(MAKE_DIRECTORY ${usr}/bin/plugins)
  file(CREATE_LINK ../../lib/MotWave ${usr}/bin/plugins/MotWave SYMBOLIC)
  file(REMOVE ${usr}/lib/MotWave/libMotWavePipelineCS.a)
endif()

file(CREATE_LINK LICENSE ${usr}/share/doc/motwave/copyright SYMBOLIC)
