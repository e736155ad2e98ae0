"""check_test_names.py FILE...: holds C++ tests to the convention that CONTRIBUTING.md describes."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path


def faults(path: Path) -> Iterator[str]:
    text = path.read_text()
    suites = set(re.findall(r"^TEST(?:_F|_P)?\(\s*(\w+),", text, re.M))
    if not path.stem.endswith("_test"):
        if suites:
            yield "a file with tests is called SUBJECT_test.cpp"
        return
    tested = path.parent.relative_to("tests")
    if tested != Path("kernel") and not tested.is_dir():
        yield f"its folder should mirror one of the source, but there is no {tested}"
    if not re.search(rf"^namespace lcdfb::[\w:]+::{path.stem} {{", text, re.M):
        yield f"its namespace should be that of the code under test, followed by ::{path.stem}"
    subject = "".join(word.capitalize() for word in path.stem.split("_")[:-1])
    for suite in sorted(suites):
        if not suite.startswith(subject):
            yield f"the name of the suite {suite} should start with {subject}"


def main() -> int:
    found = [f"{name}: {fault}" for name in sys.argv[1:] for fault in faults(Path(name))]
    for line in found:
        print(line)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
