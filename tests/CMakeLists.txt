pkg_check_modules(FASST_CHECK REQUIRED IMPORTED_TARGET check)

add_library(fasst_test_support STATIC)
fasst_sources(fasst_test_support support)
target_link_libraries(fasst_test_support PUBLIC fasst_jobs fasst_model PkgConfig::FASST_CHECK)
target_compile_definitions(fasst_test_support PUBLIC
    FASST_SOURCE_DIR="${PROJECT_SOURCE_DIR}" FASST_BINARY_DIR="${PROJECT_BINARY_DIR}")

# Makes a suite of each test_*.c and test_*.cpp in a folder: core/test_plan.c is the target core_plan.
# The folder's other C files are helpers that its suites share. A suite named *_tools spends its time
# in simulators, compilers or a browser, and gets the label "tools".
function(fasst_suites folder)
    file(GLOB suites CONFIGURE_DEPENDS ${folder}/test_*.c ${folder}/test_*.cpp)
    file(GLOB helpers CONFIGURE_DEPENDS ${folder}/*.c)
    list(FILTER helpers EXCLUDE REGEX "/test_[^/]*$")
    if(helpers)
        add_library(${folder}_helpers STATIC ${helpers})
        target_link_libraries(${folder}_helpers PUBLIC fasst_test_support)
    endif()
    foreach(source ${suites})
        get_filename_component(name ${source} NAME_WE)
        string(REGEX REPLACE "^test" ${folder} name ${name})
        add_executable(${name} ${source})
        target_link_libraries(${name} PRIVATE $<TARGET_NAME_IF_EXISTS:${folder}_helpers> fasst_test_support fasst_model)
        if(source MATCHES "cpp$")
            target_link_libraries(${name} PRIVATE PkgConfig::FASST_SC)
        endif()
        add_dependencies(${name} fasst_command)
        add_test(NAME ${name} COMMAND ${name})
        if(name MATCHES "_tools$")
            set_tests_properties(${name} PROPERTIES LABELS tools COST 100)
            set_target_properties(${name} PROPERTIES EXCLUDE_FROM_ALL ${FASST_SANITIZE})
        endif()
    endforeach()
    # What else a folder's suites need.
    include(${folder}/suites.cmake OPTIONAL)
endfunction()

file(GLOB suites CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */test_*)
list(TRANSFORM suites REPLACE "/.*" "")
list(REMOVE_DUPLICATES suites)
foreach(folder ${suites})
    fasst_suites(${folder})
endforeach()

# These build the project again, or simulate for minutes. `./run test` leaves them to `./run test -L long` and CI.
set_property(TEST api_release_tools codec_compilers_tools install_installed_tools python_wheel_tools
    datapath_whole_block_tools rtl_hooks_equivalence_tools APPEND PROPERTY LABELS long)
