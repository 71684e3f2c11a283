#ifndef FASST_TESTS_PYTHON_PYTHON_H
#define FASST_TESTS_PYTHON_PYTHON_H

/* Debian's, which has NumPy, whatever else is on PATH. */
#define PYTHON "$(PATH=/usr/bin:$PATH command -v python3)"

#endif
