"""The `scene` commands: list, check, convert, generate and import."""

from typing import Any, Mapping, Optional

from ._arguments import Document, Duration, Names, Path, Table, described_by
from ._result import Result, run_study


def list() -> Result:
    """Lists the built-in scenes."""
    return run_study("scene list", {})


@described_by("scene check")
def check(
    scene: Document, *, set: Optional[Mapping[str, Any]] = None,
) -> Result:
    """Checks a scene, and says what it holds."""
    return run_study("scene check", locals())


@described_by("scene convert")
def convert(
    scene: Document, out: Path, *, set: Optional[Mapping[str, Any]] = None,
) -> Result:
    """Writes any scene as YAML, with every setting."""
    return run_study("scene convert", locals())


@described_by("scene generate")
def generate(
    out: Path, *, drones: int, objects: int, size: Optional[float] = None,
    seed: Optional[int] = None, set: Optional[Mapping[str, Any]] = None,
) -> Result:
    """Writes a scene with drones and objects placed at random."""
    return run_study("scene generate", locals())


@described_by("scene import")
def import_(
    file: Table, out: Path, *, id: Any = None, time: Any = None, x: Any = None, y: Any = None,
    lat: Any = None, lon: Any = None, step: Optional[Duration] = None, from_: Any = None,
    to: Any = None, max_gap: Optional[Duration] = None, scale: Optional[float] = None,
    drones: Optional[int] = None, range: Optional[float] = None, seed: Optional[int] = None,
    where: Optional[Mapping[str, Any]] = None, decimal: Optional[str] = None,
    dates: Optional[str] = None, time_unit: Optional[Names] = None, keep_totals: bool = False,
    set: Optional[Mapping[str, Any]] = None, units_per_degree: Optional[float] = None,
    keep_strays: bool = False, picture: Optional[Path] = None,
) -> Result:
    """Writes a scene whose objects follow the tracks in a file, a DataFrame or a dict.

    In a notebook, the result shows a picture of the tracks.
    """
    return run_study("scene import", locals())
