"""The model against hand-worked cases, NumPy's own products and the command."""

import json
import multiprocessing
import pickle
import subprocess
import unittest
from pathlib import Path

import numpy as np

import fasst

KERNEL = {"format": "fasst-kernel", "version": 1, "size": 2, "rotations": [[0, 1, 0.5235987755982988]]}


def command(*arguments, rows=()):
    text = "\n".join(" ".join(map(str, row)) for row in rows)
    return subprocess.run(["fasst", *arguments], input=text, text=True, check=True, capture_output=True).stdout


def matrices(bank):
    command("kernels", "--bank", bank, "--out", "saved.json")
    return [np.array(entry["integers"]) for entry in json.loads(Path("saved.json").read_text())["entries"]]


def inverse_of(model, blocks):
    return model.inverse(blocks, kernel=3)


class Answers(unittest.TestCase):
    def setUp(self):
        self.random = np.random.default_rng(1)

    def test_a_hand_worked_rotation(self):
        # Angle code 21: (891 * 400 - 505 * 200) / 4096 is 62.4, and (-891 * 200 - 505 * 400) / 4096 is -92.8.
        Path("kernel.json").write_text(json.dumps(KERNEL))
        model = fasst.Model(Path("kernel.json"))
        self.assertEqual(model.inverse([100, -50]).tolist(), [62, -93])
        outputs, overflow = model.apply([[32767, 32767], [1, 1]], inverse=True)
        self.assertEqual((outputs[0, 0], overflow.tolist()), (32767, [True, False]))

    def test_a_kernel_for_each_block_gives_the_commands_answers(self):
        model = fasst.Model(bank="small", rotator="lifting", coef_bits=8)
        blocks, kernels = self.random.integers(-9000, 9000, (40, 48)), self.random.choice([0, 9, 71], 40)
        for flags, transform in (((), model.forward), (("--inverse",), model.inverse)):
            outputs = transform(blocks, kernel=kernels)
            for kernel in (0, 9, 71):
                text = command("apply", "--bank=small", f"--entry={kernel}", "--set=rotator=lifting",
                               "--set=coef_bits=8", *flags, rows=blocks[kernels == kernel])
                self.assertEqual(outputs[kernels == kernel].ravel().tolist(), list(map(int, text.split())))

    def test_vvc_kernels_of_mixed_sizes_equal_numpys_product(self):
        model, tables = fasst.Model("vvc-seeded"), matrices("vvc-seeded")
        blocks = np.zeros((len(model), 48), np.int16)
        for block, table in zip(blocks, tables):
            block[:table.shape[1]] = self.random.integers(-32768, 32768, table.shape[1])
        for block, table, got in zip(blocks, tables, model.forward(blocks, kernel=np.arange(len(model)))):
            expected = (table @ block[:table.shape[1]].astype(int) + 64) >> 7
            self.assertEqual(got.tolist(), [*expected, *[0] * (16 - len(table))])

    def test_a_whole_vvc_block(self):
        model = fasst.Model("vvc-seeded")
        block = np.zeros((4, 4), int)
        block[1, 0] = 128
        row = matrices("vvc-seeded")[model.index("n16r8/2/1")][1].reshape(4, 4)
        self.assertEqual(model.apply_block(block, inverse=True, mode=18, index=1).outputs.tolist(), row.tolist())
        self.assertEqual(model.apply_block(block, inverse=True, mode=50, index=1).outputs.tolist(), row.T.tolist())
        self.assertEqual(block.sum(), 128)

    def test_the_layout_of_an_array_changes_nothing(self):
        model = fasst.Model("small")
        blocks = self.random.integers(0, 200, (2, 3, 48))
        expected = model.forward(blocks.reshape(6, 48).astype(np.int32), model.names[5]).reshape(2, 3, 48)
        for same in (blocks.astype(">i2"), blocks.astype("u1"), blocks.astype("u8"), np.asfortranarray(blocks),
                     np.repeat(blocks, 2, axis=2)[..., ::2], blocks.tolist()):
            np.testing.assert_array_equal(model.forward(same, np.full((2, 3), 5)), expected)
        self.assertEqual(model.forward(np.zeros((0, 48), int), 0).shape, (0, 48))

    def test_multiprocessing_after_a_threaded_batch(self):
        command("kernels", "--bank=small", "--out=mine.json")
        model = fasst.Model("mine.json", rotator="cordic")
        Path("mine.json").unlink()
        blocks = self.random.integers(-999, 999, (120_000, 48), np.int32)
        expected = inverse_of(model, blocks)
        self.assertEqual(pickle.loads(pickle.dumps(model)).settings["rotator"], "cordic")
        for method in ("fork", "spawn"):
            with multiprocessing.get_context(method).Pool(1) as pool:
                np.testing.assert_array_equal(pool.apply_async(inverse_of, (model, blocks)).get(300), expected)


class Refusals(unittest.TestCase):
    def test_arrays(self):
        small, vvc, zeros = fasst.Model("small"), fasst.Model("vvc-seeded"), np.zeros((2, 48), int)
        stray = zeros.copy()
        stray[1, 20] = 1
        for error, part, model, blocks, kernel in (
                (TypeError, "float64", small, zeros.astype(float), 0),
                (TypeError, "bool", small, zeros.astype(bool), 0),
                (TypeError, "masked", small, np.ma.masked_equal(zeros, 0), 0),
                (TypeError, "kernel has dtype", small, zeros, 1.0),
                (ValueError, r"\[1, 20\] is 4294967296", small, stray << 32, 0),
                (ValueError, "20 is 32768, outside 16 signed bits", small, stray << 15, 0),
                (ValueError, "must have 48", small, zeros.T, 0),
                (ValueError, "single number", small, 5, 0),
                (ValueError, "kernel has shape", small, zeros, [0, 1, 2]),
                (ValueError, "kernel 72 is outside", small, zeros, [0, 72]),
                (ValueError, "kernel -1 is outside", small, zeros, -1),
                (ValueError, "72 kernels", small, zeros, None),
                (ValueError, "8x8/DC/dct", small, zeros, "8x8/DC/dtc"),
                (ValueError, "must have 16", vvc, zeros, "n16r8/0/1"),
                (ValueError, "block 1: .* takes 16 coefficients, but", vvc, stray, [vvc.index("n16r8/0/1")] * 2)):
            with self.subTest(part), self.assertRaisesRegex(error, part):
                model.forward(blocks, kernel)

    def test_the_librarys_messages(self):
        for part, attempt in (("coef_bits is 40, outside", lambda: fasst.Model(coef_bits=40)),
                              ("rotator", lambda: fasst.Model(rotater="table")),
                              ("at most 32 bits", lambda: fasst.Model(data_bits=24, guard_bits=8)),
                              ("null", lambda: fasst.Model("small\0")),
                              ("missing.json", lambda: fasst.Model("missing.json")),
                              ("no parameter 'mood'",
                               lambda: fasst.Model("vvc-seeded").apply_block([[0]], inverse=True, mood=1))):
            with self.subTest(part), self.assertRaisesRegex(fasst.Error, part):
                attempt()

    def test_an_unknown_member_is_a_warning(self):
        Path("kernel.json").write_text(json.dumps({**KERNEL, "permutation": [1, 0]}))
        with self.assertWarnsRegex(UserWarning, "permutation"):
            fasst.Model("kernel.json")


if __name__ == "__main__":
    unittest.main()
