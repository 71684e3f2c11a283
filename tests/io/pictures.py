"""Writes each NAME.EXT with Pillow or by hand, and NAME.twin: a PNG or PGM of the pixels that it holds."""
import struct

import numpy as np
from PIL import Image

pixels = np.random.default_rng(1).integers(0, 256, (21, 19, 4), dtype=np.uint8)
rgba = Image.fromarray(pixels)
rgb, grey = rgba.convert("RGB"), rgba.convert("L")
palette = rgb.quantize(13)


def save(name, picture, **options):
    picture.save(name, **options)
    Image.open(name).convert("RGB").save(name + ".twin", "PNG")


save("grey.jpg", grey)
save("progressive.jpg", rgb, progressive=True)
save("full.jpg", rgb, subsampling=0)
save("lossy.webp", rgb)
save("alpha.webp", rgba, lossless=True)
for name, picture in {"rgb": rgb, "alpha": rgba, "grey": grey, "palette": palette, "bit": grey.convert("1")}.items():
    save(name + ".bmp", picture)
    save(name + ".tif", picture, compression="tiff_lzw")

deep = pixels[:, :, 0].astype(np.uint16) * 16 + pixels[:, :, 1] // 16
Image.fromarray(deep * 16).save("deep.tif")
Image.fromarray(deep * 16).save("deep.tif.twin", "PNG")


def tiled_planes(name):
    """A big-endian TIFF of 16x16 tiles, with a plane for each colour."""
    padded = np.pad(pixels, ((0, 11), (0, 13), (0, 0)))
    tiles = b"".join(padded[y:y + 16, x:x + 16, c].tobytes() for c in range(3) for y in (0, 16) for x in (0, 16))
    lists = struct.pack(">24I", *range(104, 104 + 12 * 256, 256), *[256] * 12)
    tags = [(256, 1, 19), (257, 1, 21), (258, 1, 8), (262, 1, 2), (277, 1, 3), (284, 1, 2), (322, 1, 16),
            (323, 1, 16), (324, 12, 8), (325, 12, 56)]
    directory = struct.pack(">H", len(tags)) + b"".join(struct.pack(">HHII", t, 4, n, v) for t, n, v in tags)
    with open(name, "wb") as file:
        file.write(b"MM\0*" + struct.pack(">I", 104 + len(tiles)) + lists + tiles + directory + bytes(4))
    rgb.save(name + ".twin", "PNG")


def run_length(name, bits, runs, rows):
    """A 5x2 BMP whose palette is grey, 17 a step."""
    colours = b"".join(bytes([17 * i] * 3 + [0]) for i in range(16))
    header = struct.pack("<IHHIIiiHHIIiiII", 118 + len(runs), 0, 0, 118, 40, 5, 2, 1, bits, 8 // bits, 0, 0, 0, 16, 0)
    with open(name, "wb") as file:
        file.write(b"BM" + header + colours + bytes(runs))
    Image.fromarray(17 * np.array(rows, np.uint8)).save(name + ".twin", "PNG")


tiled_planes("tiled.tif")
run_length("rle8.bmp", 8, [2, 7, 0, 3, 1, 2, 3, 0, 0, 0, 0, 2, 1, 0, 4, 9, 0, 1], [[0, 9, 9, 9, 9], [7, 7, 1, 2, 3]])
run_length("rle4.bmp", 4, [1, 0x70, 0, 4, 0x12, 0x34, 0, 0, 5, 0xAB, 0, 1], [[10, 11, 10, 11, 10], [7, 1, 2, 3, 4]])

for name, samples in {"shifted": deep << 4, "stretched": deep << 4 | deep >> 8, "unscaled": deep}.items():
    Image.fromarray(samples).save(name + ".png")
with open("twelve.pgm", "wb") as file:
    file.write(b"P5\n19 21\n4095\n" + deep.astype(">u2").tobytes())
deep.astype("<u2").tofile("twelve_19x21_gray12le.yuv")
with open("twelve.y4m", "wb") as file:
    file.write(b"YUV4MPEG2 W19 H21 Cmono12\nFRAME\n" + deep.astype("<u2").tobytes())
