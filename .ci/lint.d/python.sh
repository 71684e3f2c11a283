#!/usr/bin/env bash
# flake8 on all Python, and mypy --strict on the package, its build backend the example and the benchmark.
set -euo pipefail

git ls-files -z --cached --others --exclude-standard '*.py' | xargs -0 flake8
MYPYPATH=rtl_hooks/python mypy --cache-dir build/mypy rtl_hooks/python/{build_backend.py,fasst} examples/cocotb bench/python
