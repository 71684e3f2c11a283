#!/usr/bin/env bash
# The Python binding's time over that of the C call under it.
set -euo pipefail
here=$(dirname "${BASH_SOURCE[0]}")
staged=$(mktemp -d)
trap 'rm -rf "$staged"' EXIT

cmake --build "$(dirname "$FASST")" --target fasst_shared >/dev/null
cmake --install "$(dirname "$FASST")" --component python --prefix "$staged" >/dev/null
PATH=/usr/bin:$PATH PYTHONPATH=$staged OMP_NUM_THREADS=1 python3 -B "$here/python/overhead.py"
