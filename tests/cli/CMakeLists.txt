# One test for each `test_*.py`, run against this build's program, sanitized or not.
file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
foreach(script ${scripts})
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME cli/${name} COMMAND /usr/bin/python3 -B -m pytest -q -p no:cacheprovider ${script})
  set_tests_properties(cli/${name} PROPERTIES
    LABELS cli
    ENVIRONMENT "MOTWAVE=$<TARGET_FILE:motwave-cli>;MOTWAVE_LOCALES=${locale_folder}")
endforeach()
add_custom_target(cli_tests)
add_dependencies(cli_tests motwave-cli comma_locale)
