fasst_sources(fasst_jobs . writer export ports harness regression synthesis device)
fasst_embed(fasst_jobs fasst_rotator_sources rtl/fasst_*rotator.sv rtl/fasst_add_rounded.sv rtl/fasst_cut.sv
    rtl/fasst_delay.sv rtl/fasst_fit.sv rtl/fasst_lift.sv rtl/fasst_multiply.sv rtl/fasst_round*.sv rtl/fasst_turn.sv)
fasst_embed(fasst_jobs fasst_cascade_sources rtl/*/*.sv)
fasst_embed(fasst_jobs fasst_testbench_sources testbench/*.* testbench/scripts/* dpi/*.sv vhdl/*.vhd)
fasst_embed(fasst_jobs fasst_device_sources device/*.sv)
fasst_embed(fasst_jobs fasst_drop_in_sources export/drop_in.c.in)

# No compiler sees the RTL during the build, so a rotator without its module is stopped here.
file(GLOB descriptions CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/model/core/rotator_*.c)
file(READ rtl/fasst_rotator.sv choices)
foreach(description ${descriptions})
    string(REGEX REPLACE ".*/rotator_(.*)[.]c" "fasst_\\1_rotator" module ${description})
    if(NOT EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/rtl/${module}.sv OR NOT choices MATCHES ${module})
        message(FATAL_ERROR "${description} needs rtl/${module}.sv, and a branch in rtl/fasst_rotator.sv")
    endif()
endforeach()
add_subdirectory(python)

# One file that a simulator loads: the model is inside it, and only the fasst_dpi_ names are exported.
add_library(fasst_dpi SHARED dpi/fasst_dpi.c)
fasst_strict(fasst_dpi)
target_link_libraries(fasst_dpi PRIVATE fasst_static)
target_link_options(fasst_dpi PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(fasst_dpi PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
