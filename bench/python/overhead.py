"""Times Model.inverse against fasst_model_apply_batch alone, on the same blocks and with a kernel for each."""

import time
from typing import Callable

import numpy as np

import fasst
from fasst._library import call, library

COUNT = 100_000
ROUNDS = 15


def nanoseconds_a_block(*works: Callable[[], object]) -> list[float]:
    """The best of each, taken in turns so that the machine's mood is the same for all."""
    best = [float("inf")] * len(works)
    for _ in range(ROUNDS):
        for index, work in enumerate(works):
            start = time.process_time()
            work()
            best[index] = min(best[index], (time.process_time() - start) * 1e9 / COUNT)
    return best


def measure(bank: str) -> None:
    model, random = fasst.Model(bank), np.random.default_rng(1)
    kernels = random.integers(0, len(model), COUNT, np.int32)
    counts = np.array([model.inputs(kernel, inverse=True) for kernel in range(len(model))])[kernels]
    blocks = random.integers(-999, 999, (COUNT, counts.max()), np.int32)
    blocks *= np.arange(counts.max()) < counts[:, np.newaxis]
    expected = model.inverse(blocks, kernels)
    outputs = np.zeros_like(expected)
    alone, bound = nanoseconds_a_block(
        lambda: call(library.fasst_model_apply_batch, model._model, 1, COUNT, kernels.ctypes.data, 1,
                     blocks.ctypes.data, blocks.shape[1], outputs.ctypes.data, outputs.shape[1], None),
        lambda: model.inverse(blocks, kernels))
    assert np.array_equal(outputs, expected)
    print(f"{bank:12} {alone:8.1f} {bound:11.1f} {bound / alone:7.2f}")


print("set          C, ns    Python, ns   ratio")
for name in ("default", "small", "vvc-seeded", "av2-seeded"):
    measure(name)
