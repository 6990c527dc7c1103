"""Tables as lists of rows, and their CSV files."""
import csv
from collections.abc import Iterable
from pathlib import Path
from typing import Any

Row = dict[str, Any]
Table = list[Row]


def number_or_text(cell: str) -> float | str:
    try:
        return float(cell)
    except ValueError:
        return cell


def read(path: Path) -> Table:
    with path.open(newline="", encoding="utf-8") as file:
        return [{name: number_or_text(cell) for name, cell in row.items()} for row in csv.DictReader(file)]


def write(path: Path, rows: Iterable[Row]) -> None:
    """Rows go to PATH.part as they come, so a failure keeps both them and the earlier file."""
    part = path.with_name(path.name + ".part")
    with part.open("w", buffering=1, newline="", encoding="utf-8") as file:
        writer = csv.writer(file, lineterminator="\n")
        for index, row in enumerate(rows):
            if index == 0:
                writer.writerow(row.keys())
            writer.writerow(row.values())
    part.replace(path)


def column(table: Table, name: str, scale: float = 1.0) -> list[float]:
    return [row[name] * scale for row in table]


def groups(table: Table, name: str) -> dict[Any, Table]:
    """The rows by their value in a column, in the order of first appearance."""
    grouped: dict[Any, Table] = {}
    for row in table:
        grouped.setdefault(row[name], []).append(row)
    return grouped
