#!/usr/bin/env python3
"""Fuzzes the readers, starting from the fixtures and, if it is there, the reference corpus."""
import argparse
import contextlib
import os
import re
import subprocess
import sys
import zlib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SOURCES = [ROOT / "tests/fixtures", ROOT / "data/demos", ROOT.parent / "shared/corpus"]
LONGEST = 65536
PATIENCE = 120  # seconds for one input; the instrumented program is up to 70 times as slow


def gather_seeds(folder: Path) -> None:
    """Compressed songs are inflated, since a change to a zlib stream only breaks the stream."""
    folder.mkdir(exist_ok=True)
    for number, path in enumerate(p for source in SOURCES for p in sorted(source.rglob("*"))):
        if path.is_file() and path.suffix not in (".txt", ".md", ".spectrum", ".tsv"):
            data = path.read_bytes()
            with contextlib.suppress(zlib.error):
                data = zlib.decompress(data)
            if len(data) <= LONGEST or path.suffix.lower() in (".fnk", ".funk"):
                (folder / str(number)).write_bytes(data)


def fuzz(target: Path, reader: str, seconds: int) -> bool:
    found, log = target.parent / f"{reader}.inputs", target.parent / f"{reader}.log"
    found.mkdir(exist_ok=True)
    with log.open("w") as output:
        status = subprocess.call(
            [target, found, target.parent / "seeds", f"-max_total_time={seconds}", f"-timeout={PATIENCE}",
             f"-max_len={LONGEST}", "-entropic_scale_per_exec_time=1",
             f"-artifact_prefix={target.parent}/{reader}-"],
            env={**os.environ, "KILN_FUZZ_READER": reader, "G_SLICE": "always-malloc"},
            stdout=output, stderr=output)
    done = re.search(r"^Done .*", log.read_text(errors="replace"), re.MULTILINE)
    print(f"{reader}: {done[0] if done and status == 0 else f'failed, see {log}'}", flush=True)
    return status == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("target", type=Path)
    parser.add_argument("readers", nargs="*", help="default: all")
    parser.add_argument("--seconds", type=int, default=600, help="for each reader")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    options = parser.parse_args()
    target = options.target.resolve()
    readers = options.readers or subprocess.check_output([target], text=True).split()
    gather_seeds(target.parent / "seeds")
    with ThreadPoolExecutor(options.jobs) as pool:
        return int(not all(list(pool.map(lambda name: fuzz(target, name, options.seconds), readers))))


if __name__ == "__main__":
    sys.exit(main())
