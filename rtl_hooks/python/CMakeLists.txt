# `cmake --install BUILD --component python --prefix DIR` lays the package out as DIR/fasst; a wheel holds that.
set(only_when_asked COMPONENT python EXCLUDE_FROM_ALL)
install(DIRECTORY fasst DESTINATION . ${only_when_asked} PATTERN __pycache__ EXCLUDE)
install(PROGRAMS $<TARGET_FILE:fasst_shared> DESTINATION fasst/native RENAME libfasst.so ${only_when_asked})
install(PROGRAMS $<TARGET_FILE:fasst_command> DESTINATION fasst/native ${only_when_asked})
