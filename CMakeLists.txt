cmake_minimum_required(VERSION 3.21)

file(STRINGS include/fasst/api.h version_line REGEX "^#define FASST_VERSION")
string(REGEX MATCH "[0-9.]+" version "${version_line}")
project(fasst VERSION ${version} LANGUAGES C
        DESCRIPTION "Bit-exact hardware reference for Givens-rotation secondary transforms")

option(FASST_COMMAND "Build the fasst command" ${PROJECT_IS_TOP_LEVEL})
option(FASST_TESTS "Build the test suites and benchmarks" OFF)
option(FASST_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(FASST_FUZZ "Build the libFuzzer targets; see tests/fuzz/run" OFF)
option(FASST_WERROR "Treat warnings as errors" OFF)
set(FASST_TRAINING AUTO CACHE STRING "Build the trainers, with LAPACKE, OpenBLAS and libLBFGS: ON, OFF or AUTO")
set(FASST_FORMATS AUTO CACHE STRING "Read JPEG, TIFF, WebP, BMP and NPZ, each with its library: ON, OFF or AUTO")
set(FASST_SYSTEMC AUTO CACHE STRING "Build the SystemC datapath: ON, OFF or AUTO")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/Targets.cmake)

# Three layers, each using only those before it: what libfasst holds, the jobs that only the command does,
# and the command.
fasst_layer(fasst_model OBJECT)
target_link_libraries(fasst_model PUBLIC ${FASST_MODEL_DEPENDENCIES})
if(FASST_COMMAND)
    fasst_layer(fasst_jobs STATIC)
    target_link_libraries(fasst_jobs PUBLIC fasst_model)
endif()
add_subdirectory(support)
add_subdirectory(model)
fasst_sources(fasst_model ref)

if(FASST_COMMAND)
    add_subdirectory(ref)
    add_subdirectory(vectors)
    add_subdirectory(rtl_hooks)
    add_subdirectory(rtl_hooks/cells)
    add_subdirectory(rtl_hooks/formal)
    add_subdirectory(tools)
endif()

include(cmake/Libraries.cmake)
if(PROJECT_IS_TOP_LEVEL)
    include(cmake/Install.cmake)
endif()

if(FASST_TESTS)
    enable_testing()
    add_subdirectory(tests)
    add_subdirectory(bench)
endif()
if(FASST_FUZZ)
    add_subdirectory(tests/fuzz)
endif()
