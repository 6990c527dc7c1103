# Hidden visibility leaves some symbols exported: functions with target_clones, and instances of C++ templates. So the
# linker is also given the list of what the public headers declare.
file(GLOB public_headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/include/motwave/*.h)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${public_headers})
set(public_functions "")
foreach(header ${public_headers})
  file(READ ${header} text)
  string(REGEX MATCHALL "\nMW_API [^(]*" declarations "${text}")
  list(TRANSFORM declarations REPLACE ".*[ *]" "")
  list(APPEND public_functions ${declarations})
endforeach()
file(CONFIGURE OUTPUT exports.map CONTENT "{ global: ${public_functions}; extern \"C++\" { motwave::*; }; local: *; };\n")

function(motwave_export_public_symbols library)
  target_link_options(${library} PRIVATE
    LINKER:--version-script=${PROJECT_BINARY_DIR}/exports.map)
  set_property(TARGET ${library} APPEND PROPERTY LINK_DEPENDS ${PROJECT_BINARY_DIR}/exports.map)
endfunction()
