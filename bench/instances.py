"""Where instances come from: the generator, or a folder with a table of flags and known bounds."""
import csv
import math
import re
import shlex
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Instance:
    """A file with bounds on its optimum, or arguments for `treecast generate`."""

    name: str
    path: Path | None = None
    recipe: str = ""
    lower: float = -math.inf
    upper: float = math.inf
    flags: tuple[str, ...] = ()
    group: str = ""


def name_of(*parts: str) -> str:
    """Safe as the name of a job's file."""
    return re.sub(r"[^\w.]+", "-", "-".join(parts)).strip("-")


def drawn(name: str, recipe: str, count: int, flags: str = "") -> list[Instance]:
    """Seeds that no tuning has used."""
    return [Instance(f"{name}-{seed}", recipe=f"{recipe} --seed {seed}", flags=tuple(flags.split()))
            for seed in range(101, 101 + count)]


def listed_in(table: Path) -> list[Instance]:
    """A row has a `file`, and may have `flags`, `group`, and `optimum` or `lower` and `upper`."""
    instances = []
    for line, row in enumerate(csv.DictReader(table.read_text("utf-8-sig").splitlines()), 2):
        try:
            if not (path := table.parent / (row.get("file") or "")).is_file():
                raise ValueError(f"the column 'file' names no file: {row.get('file')!r}")
            flags = shlex.split(row.get("flags") or "")
            lower, upper = (float(row.get(key) or row.get("optimum") or unknown)
                            for key, unknown in [("lower", -math.inf), ("upper", math.inf)])
        except ValueError as error:
            raise SystemExit(f"error: {table}:{line}: {error}") from None
        stem = Path(path.name.removesuffix(".gz")).stem
        instances.append(Instance(name_of(stem, *flags), path, "", lower, upper, tuple(flags),
                                  row.get("group") or ""))
    return instances


def in_folder(folder: Path) -> list[Instance]:
    """Those of its cases.csv, or without that all its files."""
    if (folder / "cases.csv").exists():
        return listed_in(folder / "cases.csv")
    return [Instance(name_of(path.name), path) for path in sorted(folder.glob("[!.]*"))
            if path.is_file()]
