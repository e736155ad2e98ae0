"""tidy.py BUILD FILE...: clang-tidy on those of the files that the build compiles, on all cores.

It takes longer than the compiler, so it remembers which preprocessed sources have passed.
"""

import hashlib
import json
import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

BUILD = Path(sys.argv[1])
PASSED = Path(os.environ["LCDFB_CACHE"]) / "tidy"
TIDY = ["clang-tidy", "-p", str(BUILD), "--quiet", "--extra-arg=-Wno-unknown-warning-option",
        "--extra-arg=-fno-caret-diagnostics"]
VERSION = subprocess.check_output(["clang-tidy", "--version"]).split(b"\n")[0]
RULES = VERSION + repr(TIDY[3:]).encode() + Path(".clang-tidy").read_bytes()


def fingerprint(command):
    words = shlex.split(command)
    flags = words[words[0] == "ccache":words.index("-MD")]
    # Comments stay in, since they can switch a check off.
    source = subprocess.run([*flags, "-E", "-C", "-fdirectives-only", words[-1]],
                            cwd=BUILD, capture_output=True)
    return hashlib.sha256(RULES + source.stdout).hexdigest() if source.returncode == 0 else None


def passes(file, command):
    mark = fingerprint(command)
    if mark and (PASSED / mark).exists():
        return True
    done = subprocess.run([*TIDY, file], capture_output=True, text=True)
    if done.returncode != 0:
        print(done.stdout + done.stderr, end="", flush=True)
    elif mark:
        (PASSED / mark).touch()
    return done.returncode == 0


commands = {os.path.relpath(BUILD / entry["file"]): entry["command"]
            for entry in json.loads((BUILD / "compile_commands.json").read_text())}
files = [file for file in sys.argv[2:] if file in commands]
PASSED.mkdir(parents=True, exist_ok=True)
with ThreadPoolExecutor(os.cpu_count()) as pool:
    sys.exit(not all(list(pool.map(passes, files, map(commands.get, files)))))
