# libfasst reads and writes JSON. Tables, pictures, folders, processes and charts are the command's alone.
fasst_sources(fasst_model base files)
if(FASST_COMMAND)
    fasst_sources(fasst_jobs . tables pictures)
    target_link_libraries(fasst_jobs PUBLIC PkgConfig::FASST_PICTURES)
endif()
