# The model is compiled once, for the command, the tests and libfasst_systemc. The command needs no wrapper.
file(GLOB datapaths CONFIGURE_DEPENDS *_datapath.cpp)
add_library(fasst_systemc_model OBJECT cascade.cpp ${datapaths})
add_library(fasst_systemc_wrapper OBJECT tlm_cascade.cpp)
add_library(fasst_systemc_bench STATIC simulate.cpp $<TARGET_OBJECTS:fasst_systemc_model>)
foreach(target fasst_systemc_model fasst_systemc_wrapper fasst_systemc_bench)
    fasst_strict(${target})
    target_link_libraries(${target} PUBLIC PkgConfig::FASST_SC)
endforeach()

# SystemC wants an sc_main, which a program that simulates nothing lacks; sanitizers turn this default off.
target_link_options(fasst_systemc_bench INTERFACE LINKER:--as-needed)
target_link_libraries(fasst_jobs PUBLIC fasst_systemc_bench)
# The two archives need each other: the command measures with SystemC, which runs the scheduler.
target_link_libraries(fasst_systemc_bench PUBLIC fasst_jobs)
fasst_sources(fasst_systemc_bench .)

# sc_int's own header extends the sign by shifting left, which is defined in GCC and Clang but not in C++17.
if(FASST_SANITIZE)
    set_source_files_properties(${datapaths} cascade.cpp tlm_cascade.cpp simulate.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=shift-base)
endif()
