#!/usr/bin/env python3
"""Usage: lint.py BUILD [FILE…]. Prints a line for each check, after what it has found."""
import json
import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
FOLDERS = ("app", "core", "ui", "tests")
SCRIPTS = ("dev", ".ci/run", "data/kiln-cli.bash", "packaging/deb", "po/potfiles",
           "po/update", "tests/corpus/check", "tests/project/install", "tests/sanitize/run")
STRICT = ["-fsyntax-only", "-Wall", "-Wextra", "-Wconversion", "-Werror"]

Command = list[str | Path]


def without_output(command: str) -> list[str]:
    """A compiler's command line, less the options that write files."""
    words = shlex.split(command)
    for option in ("-MQ", "-MF", "-o"):
        del words[words.index(option):words.index(option) + 2]
    return [word for word in words if word not in ("-MD", "-c", "ccache")]


def check(name: str, commands: list[Command], build: Path) -> bool:
    def passes(command: Command) -> bool:
        result = subprocess.run(command, cwd=build, text=True, capture_output=True, check=False)
        if result.returncode != 0:
            print(result.stdout + result.stderr, end="", flush=True)
        return result.returncode == 0

    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        passed = all(list(pool.map(passes, commands)))
    print(f"{'ok' if passed else 'not ok'} - {name}", flush=True)
    return passed


def main() -> int:
    build = Path(sys.argv[1]).resolve()
    files = [Path(name).resolve() for name in sys.argv[2:]] or [
        path for folder in FOLDERS for path in sorted((ROOT / folder).rglob("*.[ch]"))]
    compiled: dict[Path, str] = {
        (build / entry["file"]).resolve(): entry["command"]
        for entry in json.loads((build / "compile_commands.json").read_text())}
    units = [path for path in files if path.suffix == ".c"]
    sources = [path for path in units if path in compiled and ROOT / "tests" not in path.parents]
    checks: dict[str, list[Command]] = {
        "clang-format": [["clang-format", "--dry-run", "--Werror", *files]],
        "shellcheck": [["shellcheck", "--external-sources", "--source-path", ROOT,
                        *(ROOT / name for name in SCRIPTS)]],
        "compiler warnings": [[*without_output(compiled[path]), *STRICT] for path in sources],
        "clang-tidy": [["clang-tidy", "--quiet", "-p", build, path] for path in units],
    }
    return int(not all([check(name, commands, build) for name, commands in checks.items()]))


if __name__ == "__main__":
    sys.exit(main())
