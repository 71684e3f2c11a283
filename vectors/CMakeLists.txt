fasst_sources(fasst_jobs hex . faults make conformance)
