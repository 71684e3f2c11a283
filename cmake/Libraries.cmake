# libfasst, shared and static. Both export the public API and nothing else.

function(fasst_exports library map)
    target_link_options(${library} PRIVATE LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/${map})
    set_target_properties(${library} PROPERTIES LINK_DEPENDS ${PROJECT_SOURCE_DIR}/cmake/${map})
endfunction()

add_library(fasst_shared SHARED $<TARGET_OBJECTS:fasst_model>)
target_link_libraries(fasst_shared PRIVATE ${FASST_MODEL_DEPENDENCIES})
fasst_exports(fasst_shared libfasst.map)
set_target_properties(fasst_shared PROPERTIES EXPORT_NAME fasst
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

# An archive ignores visibility, so its objects are linked into one whose hidden symbols become local.
set(merged ${PROJECT_BINARY_DIR}/generated/fasst${CMAKE_C_OUTPUT_EXTENSION})
add_custom_command(OUTPUT ${merged} DEPENDS fasst_model $<TARGET_OBJECTS:fasst_model> COMMAND_EXPAND_LISTS VERBATIM
    COMMAND ${CMAKE_LINKER} -r -o ${merged} $<TARGET_OBJECTS:fasst_model>
    COMMAND ${CMAKE_OBJCOPY} --localize-hidden ${merged})
add_library(fasst_static STATIC ${merged})
target_link_libraries(fasst_static PRIVATE ${FASST_MODEL_DEPENDENCIES})
set_target_properties(fasst_static PROPERTIES EXPORT_NAME static)

foreach(library fasst_shared fasst_static)
    set_target_properties(${library} PROPERTIES OUTPUT_NAME fasst LINKER_LANGUAGE C)
    target_link_options(${library} PUBLIC ${sanitizers})
    target_include_directories(${library} PUBLIC
        $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endforeach()
add_library(fasst::fasst ALIAS fasst_shared)
add_library(fasst::static ALIAS fasst_static)

# libfasst_systemc takes the scheduler, and what that needs, from archives whose names it keeps private.
if(FASST_HAS_SYSTEMC)
    add_library(fasst_systemc_support STATIC $<TARGET_OBJECTS:fasst_model>)
    set_target_properties(fasst_systemc_support PROPERTIES LINKER_LANGUAGE C)
    add_library(fasst_systemc SHARED $<TARGET_OBJECTS:fasst_systemc_model> $<TARGET_OBJECTS:fasst_systemc_wrapper>)
    target_link_libraries(fasst_systemc PRIVATE $<TARGET_FILE:fasst_jobs> fasst_systemc_support m
        PUBLIC fasst_shared PkgConfig::FASST_SC)
    fasst_exports(fasst_systemc libfasst_systemc.map)
    add_dependencies(fasst_systemc fasst_jobs)
    target_compile_features(fasst_systemc INTERFACE cxx_std_17)
    set_target_properties(fasst_systemc PROPERTIES EXPORT_NAME systemc LINKER_LANGUAGE CXX
        VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
    add_library(fasst::systemc ALIAS fasst_systemc)
endif()
