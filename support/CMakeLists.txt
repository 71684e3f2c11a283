# libfasst reads and writes JSON. Tables, pictures, folders, processes and charts are the command's alone.
fasst_sources(fasst_model base files)
if(FASST_COMMAND)
    fasst_sources(fasst_jobs . tables pictures)
    target_link_libraries(fasst_jobs PUBLIC PkgConfig::FASST_PICTURES)
    file(GLOB optional_readers pictures/*.c tables/npz.c)
    foreach(name ${FASST_FOUND_FORMATS})
        target_link_libraries(fasst_jobs PUBLIC PkgConfig::FASST_${name})
        set_property(SOURCE ${optional_readers} TARGET_DIRECTORY fasst_jobs
                     APPEND PROPERTY COMPILE_DEFINITIONS FASST_HAS_${name}=1)
    endforeach()
endif()
