# `./run bench` builds and runs every bench_* program and script in this folder.
add_custom_target(benchmarks DEPENDS fasst_command)

function(fasst_benchmark name)
    add_executable(${name} EXCLUDE_FROM_ALL ${ARGN})
    fasst_strict(${name})
    target_link_libraries(${name} PRIVATE fasst_jobs fasst_model)
    add_dependencies(benchmarks ${name})
endfunction()

fasst_benchmark(bench_codec bench_codec.c)
fasst_benchmark(bench_picture_gain bench_picture_gain.c)
fasst_benchmark(bench_speed bench_speed.c speed/dense.c)
if(FASST_HAS_SYSTEMC)
    target_sources(bench_speed PRIVATE speed/sc_fixed.cpp)
    target_link_libraries(bench_speed PRIVATE PkgConfig::FASST_SC)
endif()
if(FASST_HAS_TRAINING)
    fasst_benchmark(bench_area_model bench_area_model.c)
endif()

fasst_benchmark(bench_proofs bench_proofs.c ../tests/faults/exhaust.c)
fasst_benchmark(bench_faults bench_faults.c ../tests/faults/mutant.c)
fasst_benchmark(bench_bounds bench_bounds.c ../tests/precision/hunt.c)
