fasst_sources(fasst_model core standards files kernels codec api)
fasst_embed(fasst_model fasst_shipped_sets kernels/*.json)

if(FASST_COMMAND)
    fasst_sources(fasst_jobs codec/files import traffic timing)
endif()
if(FASST_HAS_SYSTEMC)
    add_subdirectory(systemc)
endif()
