pkg_check_modules(FASST_ZLIB REQUIRED IMPORTED_TARGET GLOBAL zlib)
fasst_embed(fasst_jobs fasst_synthesis_sources *.v *.tcl ../synthesis/*.v)
target_link_libraries(fasst_jobs PUBLIC PkgConfig::FASST_ZLIB)
