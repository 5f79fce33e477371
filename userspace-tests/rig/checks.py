# SPDX-License-Identifier: GPL-2.0
"""The tests that are no program in the guest: the demo, the fuzzer, the slow scripts."""

import shutil
import sys
from collections.abc import Callable
from dataclasses import dataclass

from PIL import Image

import demo
import fuzz
import mutants
from ktap import Tally
from tree import BUILD, RIG, TESTS, Failure, run


@dataclass(frozen=True)
class Check:
    """`check` is given the cases that were asked for."""

    name: str
    check: Callable[[list[str]], Tally]
    slow: bool = False

    def __str__(self) -> str:
        return self.name


def run_demo(cases: list[str]) -> Tally:
    """The demo itself fails if a model reports a broken rule."""
    out = BUILD / "demo-pictures"
    shutil.rmtree(out, ignore_errors=True)
    run(sys.executable, RIG / "demo.py", f"--out={out}")
    for module in demo.MODULES:
        if not (out / f"{module.name}.png").exists():
            raise Failure(f"The demo saved no picture of {module.name}")
        with Image.open(BUILD / "demo" / f"{module.name}.pbm") as glass:
            dots = [not white for white in glass.getdata()]
        if module.greeting:
            right = 0.05 < sum(dots) / len(dots) < 0.5
        else:
            pixels = (BUILD / "demo/files/demo" / module.name).read_bytes()
            right = dots == [bool(byte) for byte in pixels[::2]]
        if not right:
            raise Failure(f"{out / module.name}.png is not what the demo wrote")
    return Tally(passed=1)


def run_fuzzer(cases: list[str]) -> Tally:
    fuzz.seeded()
    return Tally(passed=1)


def on_host(name: str) -> Check:
    """A script in host/, which takes the cases as its arguments."""
    def check(cases: list[str]) -> Tally:
        run(RIG / "setup.sh", "host")
        run(TESTS / "host" / f"{name}.sh", *cases)
        return Tally(passed=1)

    return Check(name, check, slow=True)


CHECKS = [
    Check("demo", run_demo),
    Check("fuzz", run_fuzzer),
    Check("mutants", mutants.check, slow=True),
    on_host("kernels"),
    on_host("configs"),
    on_host("install"),
]


def select(only: list[str], slow: bool) -> list[Check]:
    return [check for check in CHECKS
            if (check.name in only if only else slow or not check.slow)]
