"""Vector sets, the check and the estimates."""

import json
import subprocess
import unittest
from pathlib import Path

import numpy as np

import fasst

KERNEL = {"format": "fasst-kernel", "version": 1, "size": 4, "rotations": [[0, 1, 0.61], [2, 3, -0.35], [0, 2, 1.9]]}


def own_model(**settings):
    Path("kernel.json").write_text(json.dumps(KERNEL))
    return fasst.Model("kernel.json", **settings)


def answers(model, vectors):
    return list(zip(*(model.apply(block.input, block.kernel, inverse=block.inverse) for block in vectors)))


class Sets(unittest.TestCase):
    def test_a_set_reads_back_as_the_model_gives_it(self):
        for index, (model, options) in enumerate(((fasst.Model("small", data_bits=13), {}),
                                                  (fasst.Model("vvc-seeded"), {}),
                                                  (fasst.Model("vvc-seeded"), {"inverse": True}))):
            vectors = fasst.VectorSet.make(model, f"set{index}", count=100, **options)
            outputs, overflow = answers(model, vectors)
            self.assertEqual((len(vectors), len(outputs)), (100, 100))
            self.assertLess(min(row.min() for row in outputs), 0)
            for block, row, flag in zip(vectors, outputs, overflow):
                self.assertEqual((block.expected.tolist(), block.overflow), (row.tolist(), flag))
            verdict = vectors.check(outputs, overflow)
            self.assertTrue(verdict and verdict.flags_checked and verdict.diagnosis is None)
            self.assertFalse(vectors.check(outputs[:-1]))
            self.assertIsNone(vectors.check(outputs, np.logical_not(overflow)).first.index)

    def test_a_wrong_rounding_fails_and_is_named(self):
        vectors = fasst.VectorSet.make(own_model(), "directed")
        verdict = vectors.check(*answers(own_model(rounding="floor"), vectors))
        self.assertFalse(verdict)
        self.assertNotEqual(verdict.first.got, verdict.first.expected)
        self.assertIn("rounding=floor", verdict.diagnosis.suspect.cause)
        self.assertEqual(verdict.diagnosis.category, "setting")

    def test_an_edited_set_and_a_wide_output_are_refused(self):
        vectors = fasst.VectorSet.make(own_model(), "edited", count=4)
        with self.assertRaisesRegex(ValueError, r"outputs\[0\] holds 65536"):
            vectors.check([[65536, 0, 0, 0]])
        Path("edited/input.hex").write_text("0000 0000 0000 0000\n" * 4)
        with self.assertRaisesRegex(fasst.InvalidInput, "input.hex"):
            fasst.VectorSet("edited")


class Estimates(unittest.TestCase):
    def test_they_are_the_commands_figures(self):
        model = own_model(guard_bits=0, samples_per_beat=1)
        for name, got in (("cycles", fasst.cycles(model, inverse=True)),
                          ("precision", fasst.precision(model, inverse=True))):
            expected = json.loads(subprocess.check_output(
                ["fasst", name, "--json", "--inverse", "--kernel=kernel.json", "--set=guard_bits=0",
                 "--set=samples_per_beat=1"]))
            for field in vars(got).keys() - {"json"}:
                self.assertEqual(getattr(got, field), expected[field], field)

    def test_the_commands_warnings_are_pythons(self):
        Path("deep.pgm").write_bytes(b"P5 16 16 65535 " + np.arange(0, 1024, 4, ">u2").tobytes())
        with self.assertWarnsRegex(UserWarning, "deep.pgm"):
            fasst.precision(own_model(), image="deep.pgm")

    def test_a_bad_option_is_the_commands_error(self):
        with self.assertRaisesRegex(fasst.InvalidInput, "colour"):
            fasst.cycles(own_model(), colour="red")


if __name__ == "__main__":
    unittest.main()
