# SPDX-License-Identifier: GPL-2.0
"""Shows that the rig's verdicts can fail, and that odd images come out right."""

import io
import tempfile
import unittest
from pathlib import Path

from PIL import Image

import ktap
import picture
from machine import SPLAT
from tree import Failure


class Verdicts(unittest.TestCase):
    def test_results_are_counted(self) -> None:
        tally = ktap.count("1..3\nok 1 a\n# why\nnot ok 2 b\nok 3 c # SKIP no panel\n")
        self.assertEqual("1 passed, 1 failed, 1 skipped", str(tally))
        self.assertIn("# why", tally.failures[0])

    def test_results_must_match_a_plan(self) -> None:
        for text in "", "ok 1 a\n", "1..0\n", "1..2\nok 1 a\n":
            self.assertTrue(ktap.count(text).failures, text)

    def test_kunit_counts_cases_and_not_suites(self) -> None:
        lines = ["1..1", "    1..2", "    ok 1 a", "    not ok 2 b", "not ok 1 suite"]
        log = "".join(f"[    1.500000] {line}\n" for line in lines)
        self.assertEqual("1 passed, 1 failed", str(ktap.count_kunit(log)))

    def test_splats_are_noticed(self) -> None:
        for line in ("BUG: KASAN: slab-use-after-free in f+0x1/0x2",
                     "WARNING: possible circular locking dependency detected",
                     "UBSAN: shift-out-of-bounds in a.c:1:2",
                     "INFO: task a:1 blocked for more than 120 seconds.",
                     "Internal error: Oops: 0000000096000004 [#1] PREEMPT SMP"):
            self.assertRegex(f"[    1.500000] {line}", SPLAT)
        self.assertNotRegex("OF: overlay: WARNING: memory leak will occur if overlay removed",
                            SPLAT)


def png(image: Image.Image) -> bytes:
    out = io.BytesIO()
    image.save(out, "PNG")
    return out.getvalue()


def dots_on(file: bytes, negative: bool = True) -> int:
    """How many of a 32x32 panel's 1024 dots an image file switches on."""
    with tempfile.NamedTemporaryFile() as saved:
        Path(saved.name).write_bytes(file)
        return picture.fit(picture.load(Path(saved.name)), (32, 32), negative).histogram()[255]


class Images(unittest.TestCase):
    def test_white_looks_light_on_either_glass(self) -> None:
        white = png(Image.new("RGB", (9, 9), "white"))
        self.assertEqual(1024, dots_on(white, negative=True))
        self.assertEqual(0, dots_on(white, negative=False))

    def test_the_shape_is_kept(self) -> None:
        self.assertEqual(32 * 8, dots_on(png(Image.new("L", (400, 100), 255))))
        self.assertEqual(32, dots_on(png(Image.new("L", (4000, 1), 255))))

    def test_16_bit_grey_is_scaled(self) -> None:
        self.assertAlmostEqual(256, dots_on(png(Image.new("I", (32, 32), 0x4000))), delta=20)

    def test_a_palette_is_looked_up(self) -> None:
        image = Image.new("P", (32, 32), 0)
        image.putpalette([255, 255, 255])
        self.assertEqual(1024, dots_on(png(image)))

    def test_a_logo_on_nothing_shows_whatever_its_shade(self) -> None:
        for shade, expected in (0, 768), (255, 256):
            image = Image.new("RGBA", (32, 32), (shade, shade, shade, 0))
            image.paste((shade, shade, shade, 255), (0, 0, 16, 16))
            self.assertEqual(expected, dots_on(png(image)))

    def test_a_bad_file_is_refused_with_its_reason(self) -> None:
        with self.assertRaisesRegex(Failure, "not a picture"):
            dots_on(b"Hello")
        with self.assertRaisesRegex(Failure, "damaged"):
            dots_on(png(Image.effect_noise((64, 64), 50))[:500])
        with self.assertRaisesRegex(Failure, "too many pixels"):
            dots_on(b"P5 60000 60000 255 ")
        with self.assertRaisesRegex(Failure, "No such file"):
            picture.load(Path("/no/such.png"))


if __name__ == "__main__":
    unittest.main()
