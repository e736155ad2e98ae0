"""count_results.py FOLDER [FAILED SUITE...]: sums up the JUnit files, named SUITE.*xml, in a folder."""

import sys
from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from xml.etree import ElementTree


def outcome(case: ElementTree.Element) -> str:
    if case.find("failure") is not None or case.find("error") is not None:
        return "failed"
    return "skipped" if case.find("skipped") is not None else "passed"


def count(files: Iterable[Path]) -> Counter[str]:
    return Counter(outcome(case) for file in files for case in ElementTree.parse(file).iter("testcase"))


folder, failed_suites = Path(sys.argv[1]), sys.argv[2:]
total = count(folder.glob("*.xml"))
# A build, a linter or a crash can fail a suite without a failed case.
total["failed"] += sum(not count(folder.glob(f"{suite}.*xml"))["failed"] for suite in failed_suites)
if failed_suites:
    print("Failed suites:", *failed_suites)
if total["skipped"]:
    print("Skipped:", total["skipped"])
print(f"{total['passed']} passed, {total['failed']} failed")
sys.exit(total["failed"] > 0)
