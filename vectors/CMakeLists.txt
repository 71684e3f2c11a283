fasst_sources(fasst_jobs hex . faults/circuit faults/library faults/prove faults/score faults/search faults/diagnose faults/matrix faults/blocks faults
              make conformance)
