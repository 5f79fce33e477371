# SPDX-License-Identifier: GPL-2.0
"""Checks the manual's wirings and config.txt examples against the overlays."""

import re
from collections.abc import Iterator
from pathlib import Path

import build
import diagram
from pages import EXAMPLE, HEADER, MANUAL, Wiring, overlays, wirings
from schema import OVERLAYS
from tree import TOP, Failure, run, sources

Node = dict[str, str]

LONGEST_LINE = 98  # The firmware drops the rest.
RESERVED = {"GPIO 0": "the HAT EEPROM", "GPIO 1": "the HAT EEPROM", "GPIO 2": "I2C",
            "GPIO 3": "I2C", "GPIO 14": "the UART", "GPIO 15": "the UART"}
# Besides each overlay as it comes, these lines bring default pins of their own.
MORE_DEFAULTS = ["auxlcd-hd44780,8bit", "auxlcd-st7920,8bit", "auxlcd-st7920,serial",
                 "auxlcd-st7920-spi,cs=1", "auxlcd-hd44780,pin_red=4", "auxlcd-hd44780,pin_blue=4"]

# The signals of each property. A list that is too short holds the last of them.
SIGNALS = {
    "data": "DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7", "enable": "E", "rs": "RS", "rw": "R/W",
    "wr": "/WR", "rd": "/RD", "ce": "/CE", "cd": "C/D", "fs": "FS", "reset": "/RESET",
    "sclk": "SCLK", "sid": "SID", "cs": "CS", "direction": "DIR",
    "backlight": "LED-", "rgb-backlight": "Red Green Blue",
}
SPI0 = {"SCLK": "GPIO 11", "SID": "GPIO 10"}
# Where a module's pin must go if the driver has no line for it.
TIES = {"VSS": "GND", "VDD": "5 V", "R/W": "GND", "/RD": "5 V", "/CE": "GND", "CS": "5 V",
        "/RESET": "5 V", "V0": "", "VEE": "", "NC": ""}


def find_panel(source: str) -> tuple[Node, Node]:
    """The panel's node and its parent, in a decompiled tree."""
    path: list[Node] = []
    for line in map(str.strip, source.splitlines()):
        if line.endswith("{"):
            path.append({})
        elif line == "};":
            node = path.pop()
            if node.get("compatible", "").endswith('-lcd"'):
                return node, path[-1]
        elif path:
            name, _, value = line.rstrip(";").partition(" = ")
            path[-1][name] = value
    raise Failure("the overlay makes no panel")


def cells(value: str) -> list[int]:
    return [int(cell, 16) for cell in re.findall(r"0x\w+", value)]


def gpios(value: str) -> list[str]:
    return [f"GPIO {line}" for line in cells(value)[1::3]]


class Firmware:
    """Applies lines of config.txt to the rig's tree."""

    def __init__(self, out: Path) -> None:
        self.merge, self.tree = build.GUEST / "merge-overlay", out / "merged.dtb"
        build.programs([], "overlays", self.merge)
        self.base = build.device_tree("plain")

    def apply(self, overlay: str) -> None:
        run(self.merge, self.base, build.GUEST / "root/overlays", overlay, self.tree)

    def connections(self, overlay: str) -> dict[str, str]:
        """Where on the Pi each signal must go for the driver to work."""
        self.apply(overlay)
        panel, parent = find_panel(run("dtc", "-q", "-O", "dts", self.tree))
        found = dict(TIES)
        for name, signals in SIGNALS.items():
            found.update(zip(signals.split()[::-1], gpios(panel.get(f"{name}-gpios", ""))[::-1]))
        if "spi-cs-high" in panel:
            found["CS"] = gpios(parent["cs-gpios"])[cells(panel["reg"])[0]]
        if "spi-max-frequency" in panel:
            found.update(SPI0)
        found["PSB"] = "GND" if "SCLK" in found else "5 V"
        found.setdefault("FS", "5 V" if cells(panel.get("font-width", "")) == [6] else "GND")
        return found


def check_table(wiring: Wiring, wanted: dict[str, str]) -> Iterator[str]:
    for number, wire in enumerate(wiring.wires, 1):
        if wire.pin != str(number):
            yield f"row {number} is for pin {wire.pin}"
        if HEADER.get(wire.header, "") != wire.pi:
            yield f"{wire.signal}: header pin '{wire.header}' is not '{wire.pi}'"
        if wire.signal in wanted and wire.pi != wanted[wire.signal]:
            yield f"{wire.signal} goes to '{wire.pi}', but must go to '{wanted[wire.signal]}'"
        elif wire.signal not in wanted and wire.pi.startswith("GPIO"):
            yield f"{wire.signal} goes to {wire.pi}, which the overlay does not drive"
    listed = [wire.signal for wire in wiring.wires]
    for signal, pi in wanted.items():
        if pi.startswith("GPIO") and signal not in listed:
            yield f"the table lacks {signal}, on {pi}"
    parts = [wire.through for wire in wiring.wires if wire.through.startswith("buffer")]
    if len(parts) != len(set(parts)):
        yield "two signals share a channel of a buffer"
    if not wiring.diagram.exists() or wiring.diagram.read_text() != diagram.draw(wiring):
        yield "the diagram is out of date; run userspace-tests/rig/diagram.py"


def check_examples(firmware: Firmware, text: str) -> Iterator[str]:
    for example in EXAMPLE.findall(text):
        if len(example) > LONGEST_LINE:
            yield f"{example} is longer than {LONGEST_LINE} columns"
    for overlay in overlays(text):
        try:
            firmware.apply(overlay)
        except Failure as failure:
            yield f"dtoverlay={overlay} does not apply: {failure}"


def complaints(firmware: Firmware) -> Iterator[str]:
    shown = list(wirings())
    for wiring in shown:
        for complaint in check_table(wiring, firmware.connections(wiring.overlay)):
            yield f"{wiring.title}: {complaint}"
    for page in *TOP.glob("README*"), *sources("*.rst", under=MANUAL):
        for complaint in check_examples(firmware, page.read_text()):
            yield f"{page.relative_to(TOP)}: {complaint}"
    plain = [path.stem for path in sources("*.dts", under=OVERLAYS)]
    for overlay in *plain, *MORE_DEFAULTS, *(wiring.overlay for wiring in shown):
        for signal, pi in firmware.connections(overlay).items():
            if pi in RESERVED:
                yield f"{overlay}: {signal} takes {pi} from {RESERVED[pi]}"


def check(out: Path) -> str:
    return "\n".join(complaints(Firmware(out)))
