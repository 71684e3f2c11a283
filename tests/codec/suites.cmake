# The examples see only the public headers and the shared library.
file(GLOB examples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/examples/*.c)
foreach(source ${examples})
    get_filename_component(name ${source} NAME_WE)
    add_executable(example_${name} ${source})
    target_compile_options(example_${name} PRIVATE -Wall -Wextra -Wconversion -Werror)
    target_link_libraries(example_${name} PRIVATE fasst::fasst)
    add_dependencies(codec_secondary example_${name})
endforeach()

target_link_options(codec_secondary PRIVATE LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc)

# The compilers' suite builds the codec again, and takes whatever else it needs from this archive.
add_library(codec_model STATIC $<TARGET_OBJECTS:fasst_model>)
set_target_properties(codec_model PROPERTIES LINKER_LANGUAGE C)
add_executable(codec_round_trip codec/round_trip/round_trip.c)
target_link_libraries(codec_round_trip PRIVATE fasst_jobs fasst_model)
add_dependencies(codec_compilers_tools codec_model codec_round_trip)
