# Everything but main is a library, so that another program can run the same commands.
file(GLOB cli_sources CONFIGURE_DEPENDS *.c)
list(FILTER cli_sources EXCLUDE REGEX "/(main|address_limit)\\.c$")
add_library(motwave-commands STATIC ${cli_sources})
target_link_libraries(motwave-commands PUBLIC motwave-io motwave motwave_flags m)

add_executable(motwave-cli main.c address_limit.c)
set_target_properties(motwave-cli PROPERTIES OUTPUT_NAME motwave)
target_link_libraries(motwave-cli PRIVATE motwave-commands)
