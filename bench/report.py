"""Prints results as Markdown tables, ready for docs/performance.md."""
import operator

COMPARISONS = {"at most": operator.le, "at least": operator.ge, "under": operator.lt, "over": operator.gt}


def table(title: str, *columns: str) -> None:
    print(f"\n## {title}\n")
    row(*columns)
    print("|---" * len(columns) + "|")


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def number(value: float) -> str:
    return f"{value:.0f}" if value >= 100 else f"{value:.3g}"


def micro(seconds: float) -> str:
    return f"{number(seconds * 1e6)} µs"


def aim(value: float, comparison: str, limit: float, unit: str = "") -> str:
    missed = "" if COMPARISONS[comparison](value, limit) else " **MISSED**"
    return f"{comparison} {number(limit)}{unit}{missed}"
