# SPDX-License-Identifier: GPL-2.0
"""Counts the results in the KTAP that kselftests and KUnit print."""

import re
from dataclasses import dataclass, field

PLAN = re.compile(r"1\.\.(\d+)")
RESULT = re.compile(r"(ok|not ok) \d+ ?([^#]*)(?:# (\w+))?")
TIMESTAMP = re.compile(r"^\[ *\d+\.\d+\] ", re.M)


@dataclass
class Tally:
    """`failures` holds one explanation for each."""

    passed: int = 0
    skipped: int = 0
    failures: list[str] = field(default_factory=list)

    def add(self, other: "Tally") -> None:
        self.passed += other.passed
        self.skipped += other.skipped
        self.failures += other.failures

    def __str__(self) -> str:
        skipped = f", {self.skipped} skipped" if self.skipped else ""
        return f"{self.passed} passed, {len(self.failures)} failed{skipped}"


def count(text: str, indent: str = "") -> Tally:
    """Tally the results at one depth. Results must match their plans."""
    tally = Tally()
    planned = seen = 0
    since_result: list[str] = []
    for line in text.splitlines():
        since_result.append(line)
        if not line.startswith(indent):
            continue
        if plan := PLAN.match(line, len(indent)):
            planned += int(plan[1])
            since_result = []
        elif result := RESULT.match(line, len(indent)):
            seen += 1
            if result[1] != "ok" or result[3] == "XPASS":
                tally.failures.append("\n".join(since_result))
            elif result[3] in ("SKIP", "XFAIL"):
                tally.skipped += 1
            else:
                tally.passed += 1
            since_result = []
    if not planned or planned != seen:
        problem = (f"{planned} tests were planned and {seen} reported"
                   if planned else "no test was planned")
        tally.failures.append("\n".join([*since_result[-40:], problem]))
    return tally


def count_kunit(log: str) -> Tally:
    """Tally the cases of all suites in a kernel log."""
    text = TIMESTAMP.sub("", log)
    cases, suites = count(text, indent="    "), count(text)
    # A suite can fail outside its cases, in its set-up for one.
    cases.failures = cases.failures or suites.failures
    return cases
