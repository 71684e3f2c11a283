fasst_sources(fasst_jobs .)
fasst_embed(fasst_jobs fasst_formal_sources *.sv ${PROJECT_SOURCE_DIR}/rtl_hooks/testbench/fasst_stream_rules.sv)
