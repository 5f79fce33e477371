# SPDX-License-Identifier: GPL-2.0
"""The linters. Each counts as one test, and any warning fails it."""

import hashlib
import shutil
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import build
import manual
import schema
from ktap import Tally
from tree import BUILD, RIG, TOP, Failure, locked, run, sources

OUT = BUILD / "lint"
# Advice to use types, macros and functions that a program does not have.
KERNEL_ONLY_ADVICE = "PREFER_KERNEL_TYPES,PREFER_DEFINED_ATTRIBUTE_MACRO,STRCPY,STRNCPY"
# These must spell names as GraphicsMagick and libFuzzer do.
FOREIGN_NAMES = ("tools/image.c", "userspace-tests/fuzz/text.c")


@dataclass(frozen=True)
class Linter:
    """`check` gives its complaints or raises them."""

    name: str
    check: Callable[[Path], str]

    def __str__(self) -> str:
        return f"{self.name} (lint)"

    def run(self) -> Tally:
        with locked(OUT / self.name):
            complaints = self.check(OUT / self.name).strip()
        return Tally(failures=[complaints]) if complaints else Tally(passed=1)


def unless_passed(out: Path, inputs: list[Path],
                  check: Callable[[], str]) -> str:
    """Run a check, unless it has passed on the very same inputs."""
    digest = hashlib.sha256()
    for path in *inputs, Path(__file__):
        digest.update(bytes(path) + b"\0" + path.read_bytes())
    stamp = out / f"passed-{digest.hexdigest()[:20]}"
    if stamp.exists():
        return ""
    try:
        complaints = check()
    except Failure as failure:
        complaints = f"{failure}\n"
    if not complaints:
        stamp.touch()
    return complaints


def checkpatch(out: Path) -> str:
    script = build.kernel_source() / "scripts/checkpatch.pl"
    in_kernel = [TOP / "drivers", *build.module_directories(with_kunit=True)]

    def check(path: Path) -> str:
        options = ["--quiet", "--terse", "--no-summary", "--file"]
        if not any(path.is_relative_to(where) for where in in_kernel if where != TOP):
            options.append(f"--ignore={KERNEL_ONLY_ADVICE}")
        if str(path.relative_to(TOP)) in FOREIGN_NAMES:
            options.append("--ignore=CAMELCASE")
        return unless_passed(out, [path, TOP / ".checkpatch.conf"],
                             lambda: run(script, *options, path.relative_to(TOP)))

    return "".join(map(check, sources("*.[ch]")))


def shellcheck(out: Path) -> str:
    def is_shell(path: Path) -> bool:
        with path.open("rb") as file:
            first = file.readline(80).strip()
        return first.startswith(b"#!") and first.endswith(b"sh")

    scripts = [path for path in sources("*")
               if path.suffix == ".sh" or is_shell(path)]
    return run("shellcheck", "--format=gcc", "--external-sources", *scripts)


def flake8(out: Path) -> str:
    return run("flake8", "--jobs=1", *sources("*.py"))


def mypy(out: Path) -> str:
    """Each directory is a program of its own, so their names may repeat."""
    files = sources("*.py")
    return "".join(
        run("mypy", "--strict", "--no-error-summary", f"--cache-dir={out}",
            *(path for path in files if path.parent == directory))
        for directory in sorted({path.parent for path in files}))


def without_warnings(out: Path, against: Path, directories: list[Path],
                     *options: str) -> str:
    warnings = "the build did not finish"
    try:
        warnings = build.kbuild(out, against, directories, "W=1", *options)
    finally:
        # An object that is up to date would not repeat its warning.
        if warnings:
            shutil.rmtree(out)
    return warnings


def sparse(out: Path) -> str:
    """All kernel code, the tests' too, under sparse and W=1."""
    return without_warnings(out, build.kernel("debug"),
                            build.module_directories(with_kunit=True),
                            *build.CROSS, "C=1")


def debian_headers(out: Path) -> str:
    """The drivers, against the host's linux-headers package."""
    architecture = run("dpkg", "--print-architecture").strip()
    depends = run("dpkg-query", "-W", "-f=${Depends}",
                  f"linux-headers-{architecture}")
    headers = Path("/usr/src", depends.split()[0])
    # Debian's headers come without vmlinux, which only BTF needs.
    return without_warnings(out / headers.name, headers, [TOP],
                            "CONFIG_DEBUG_INFO_BTF_MODULES=")


def dt_schema(out: Path) -> str:
    inputs = [*sources("*", under=TOP / "dt-bindings"), RIG / "base.dts",
              RIG / "schema.py", *sources("dtbo*", "merge-overlay.c")]
    return unless_passed(out, inputs, lambda: schema.check(out))


def sphinx(out: Path) -> str:
    # Without -E, a page that is up to date would not repeat its warning.
    return run("sphinx-build", "-q", "-E", "-W", "--keep-going",
               TOP / "Documentation", out)


def rig(out: Path) -> str:
    """Not a linter, but it too runs on the host and counts as one test."""
    run(sys.executable, RIG / "selftest.py")
    return ""


LINTERS = [
    Linter("checkpatch", checkpatch),
    Linter("shellcheck", shellcheck),
    Linter("flake8", flake8),
    Linter("mypy", mypy),
    Linter("sparse", sparse),
    Linter("debian-headers", debian_headers),
    Linter("dt-schema", dt_schema),
    Linter("sphinx", sphinx),
    Linter("manual", manual.check),
    Linter("rig", rig),
]


def select(only: list[str]) -> list[Linter]:
    names = [linter.name for linter in LINTERS]
    if unknown := set(only) - set(names):
        raise Failure(f"There is no linter '{unknown.pop()}'. "
                      f"Choose from: {' '.join(names)}")
    return [linter for linter in LINTERS if not only or linter.name in only]
