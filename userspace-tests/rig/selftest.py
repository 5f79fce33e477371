# SPDX-License-Identifier: GPL-2.0
"""Shows that the rig's verdicts can fail, and that it wastes no boot."""

import unittest
from unittest import mock

from rig import ktap
from rig.machine import SPLAT, Setup
from rig.runner import Board
from rig.suite import Program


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


class Sharing(unittest.TestCase):
    def test_a_second_boot_of_one_kind_comes_last(self) -> None:
        first, second = Program("a", Setup("debug")), Program("b", Setup("debug"))
        other = Program("c", Setup("plain"))
        board = Board([first, second, other], cases=[], times={}, seed=None)
        self.assertEqual([first, other, second, None], [board.take(None) for _ in range(4)])

    @mock.patch("builtins.print")
    @mock.patch("rig.runner.TIMES")
    def test_a_shorter_run_does_not_make_a_long_job_start_late(self, *_: mock.Mock) -> None:
        setup = Setup("debug")
        whole, other = Program("a", setup, thorough=True), Program("b", setup)
        times: dict[str, float] = {}
        runs: list[tuple[Program, list[str], float]] = [
            (whole, [], 3000), (other, [], 100), (whole, ["one"], 1),
            (Program("a", setup), [], 1), (Program("a", setup, sample=("one",)), [], 1)]
        for job, cases, seconds in runs:
            board = Board([job], cases, times, seed=None)
            board.take(None)
            board.report(job, ktap.Tally(), seconds)
        self.assertEqual(whole, Board([other, whole], [], times, seed=None).take(None))


if __name__ == "__main__":
    unittest.main()
