# Instrumented, the trainers' vector loops run 30 times slower. This label keeps the suite with many blocks out of
# the sanitized run; the others reach the same code with few.
set_tests_properties(train_methods PROPERTIES LABELS tools)
