"""tidy.py BUILD... -- FILE...: clang-tidy on those of the files that one of the builds compiles.

Most of clang-tidy's time goes into the headers, so the files of one target are checked as one. They are
joined rather than included, since some checks look only at the main file. What has passed is remembered.
"""

import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

PASSED = Path(os.environ["LCDFB_CACHE"]) / "tidy"
RULES = Path(".clang-tidy").resolve()
QUIETER = ["-Wno-unknown-warning-option", "-fno-caret-diagnostics", "-fno-color-diagnostics"]


class Target(NamedTuple):
    build: Path
    compiler: str
    flags: list[str]
    sources: list[Path]


def sources_of(compiled: Path) -> list[Path]:
    if "-unity" not in compiled.name:
        return [compiled.resolve()]
    return [Path(name).resolve() for name in re.findall("^#include<(.*)>", compiled.read_text(), re.M)]


def targets(builds: list[Path], files: list[Path]) -> Iterator[Target]:
    """Each file is in one of them at most."""
    unchecked = {file.resolve() for file in files}
    for build in builds:
        for entry in json.loads((build / "compile_commands.json").read_text()):
            sources = [source for source in sources_of(build / entry["file"]) if source in unchecked]
            unchecked -= set(sources)
            words = shlex.split(entry["command"])
            compiler, *flags = words[words[0] == "ccache":words.index("-MD")]
            if sources:
                yield Target(build, compiler, flags, sources)


def join(target: Target) -> tuple[Path, list[str]]:
    """Writes the target's sources as one file. Returns it, and the origin of each line as FILE:LINE."""
    first = Path(os.path.relpath(target.sources[0]))
    joined = (target.build / "tidy" / first).resolve()
    joined.parent.mkdir(parents=True, exist_ok=True)
    joined.write_text("".join(source.read_text() for source in target.sources))
    return joined, [f"{os.path.relpath(source)}:{number + 1}"
                    for source in target.sources for number in range(source.read_text().count("\n"))]


def fingerprint(target: Target, joined: Path) -> str:
    # Comments stay in, since they can switch a check off.
    source = subprocess.run([target.compiler, *target.flags, "-E", "-C", "-P", joined],
                            cwd=target.build, capture_output=True)
    version = subprocess.check_output(["clang-tidy", "--version"]).split(b"\n")[0]
    return hashlib.sha256(version + RULES.read_bytes() + joined.read_bytes() + source.stdout).hexdigest()


def passes(target: Target) -> bool:
    joined, origins = join(target)
    mark = PASSED / fingerprint(target, joined)
    if mark.exists():
        return True
    done = subprocess.run(
        ["clang-tidy", "--quiet", f"--config-file={RULES}", joined, "--", *target.flags, *QUIETER],
        cwd=target.build, capture_output=True, text=True)
    if done.returncode == 0:
        mark.touch()
    else:
        place = re.compile(rf"{re.escape(str(joined))}:(\d+)")
        print(place.sub(lambda found: origins[int(found[1]) - 1], done.stdout + done.stderr), flush=True)
    return done.returncode == 0


def main() -> int:
    divider = sys.argv.index("--")
    builds, files = (list(map(Path, names)) for names in (sys.argv[1:divider], sys.argv[divider + 1:]))
    PASSED.mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return 0 if all(list(pool.map(passes, targets(builds, files)))) else 1


if __name__ == "__main__":
    sys.exit(main())
