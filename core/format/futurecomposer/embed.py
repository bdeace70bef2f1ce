#!/usr/bin/env python3
"""Assemble a 6502 program with cc65, and write it as a C KilnFcProgram for any address."""

import subprocess
import sys
import tempfile
from pathlib import Path

# Both bytes of every address in the program differ between these two origins.
ORIGIN, SHIFT = 0x1000, 0x0101


def link(linker: str, unit: Path, origin: int) -> bytes:
    image = unit.with_suffix(".bin")
    subprocess.run([linker, "-t", "none", "-S", str(origin), "-o", image, unit], check=True)
    return image.read_bytes()


def relocatable(code: bytes, shifted: bytes) -> tuple[bytes, list[int]]:
    """The program as it would be at address 0, and the offsets of the addresses in it."""
    image = bytearray(code)
    offsets: list[int] = []
    for at, byte in enumerate(code):
        if byte == shifted[at] or at - 1 in offsets:
            continue
        here, there = (int.from_bytes(c[at : at + 2], "little") for c in (code, shifted))
        if there - here != SHIFT:
            sys.exit(f"The byte at offset ${at:03X} is half an address, which cannot be moved")
        image[at : at + 2] = (here - ORIGIN).to_bytes(2, "little")
        offsets.append(at)
    return bytes(image), offsets


def main(assembler: str, linker: str, name: str, source: str, output: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        unit = Path(folder, "unit.o")
        subprocess.run([assembler, "-o", unit, source], check=True)
        code, offsets = relocatable(link(linker, unit, ORIGIN), link(linker, unit, ORIGIN + SHIFT))
    Path(output).write_text(
        '#include "core/format/futurecomposer/program.h"\n\n'
        f"static const uint8_t code[] = {{ {', '.join(map(str, code))} }};\n"
        f"static const uint16_t addresses[] = {{ {', '.join(map(str, offsets))} }};\n\n"
        f"const KilnFcProgram {name} = {{ code, {len(code)}, addresses, {len(offsets)} }};\n",
        encoding="ascii",
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
