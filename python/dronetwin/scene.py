"""The `scene` commands: list, check, convert, generate and import."""

from __future__ import annotations

from typing import Mapping, Optional

from ._arguments import described_by
from ._result import Result, run_study
from .types import Bound, Column, Duration, Path, Scene, Several, Table, Value


def list() -> Result:
    """Lists the built-in scenes.

    Returns:
        A result whose summary has the list under `scenes`.

    Example:
        >>> result = dt.scene.list()
        >>> print(result.text)
    """
    return run_study("scene list", {})


@described_by("scene check")
def check(
    scene: Scene, *, set: Optional[Mapping[str, Value]] = None, encoding: Optional[str] = None,
) -> Result:
    """Checks that a scene is valid, and says what it holds.

    Returns:
        A result whose summary has the numbers of `drones` and `objects`, and all the `settings`.

    Raises:
        InputError: The scene is not valid.

    Example:
        >>> result = dt.scene.check("scene4")
        >>> print(result.summary["drones"], result.summary["objects"])
    """
    return run_study("scene check", locals())


@described_by("scene convert")
def convert(
    scene: Scene, out: Path, *, set: Optional[Mapping[str, Value]] = None,
    encoding: Optional[str] = None,
) -> Result:
    """Writes a scene of any format as a YAML file that spells out every setting.

    Returns:
        A result that describes the scene that was written.

    Example:
        >>> dt.scene.convert("scene4", "mine.yaml", set={"model.range": 8})
        >>> print(dt.run("mine.yaml").text)
    """
    return run_study("scene convert", locals())


@described_by("scene generate")
def generate(
    out: Path, *, drones: int, objects: int, size: Optional[float] = None,
    seed: Optional[int] = None, set: Optional[Mapping[str, Value]] = None,
) -> Result:
    """Writes a scene whose drones and objects are placed at random.

    Returns:
        A result that describes the scene that was written.

    Example:
        >>> dt.scene.generate("crowd.yaml", drones=20, objects=40)
        >>> print(dt.run("crowd.yaml").text)
    """
    return run_study("scene generate", locals())


@described_by("scene import")
def import_(
    file: Table, out: Path, *, id: Optional[Column] = None, time: Optional[Column] = None,
    x: Optional[Column] = None, y: Optional[Column] = None, lat: Optional[Column] = None,
    lon: Optional[Column] = None, step: Optional[Duration] = None, from_: Optional[Bound] = None,
    to: Optional[Bound] = None, max_gap: Optional[Duration] = None, scale: Optional[float] = None,
    drones: Optional[int] = None, range: Optional[float] = None, seed: Optional[int] = None,
    where: Optional[Mapping[str, Value]] = None, decimal: Optional[str] = None,
    dates: Optional[str] = None, time_unit: Optional[Several[str]] = None,
    keep_totals: bool = False, set: Optional[Mapping[str, Value]] = None,
    units_per_degree: Optional[float] = None, keep_strays: bool = False,
    picture: Optional[Path] = None, encoding: Optional[str] = None,
    xy: Optional[Column] = None, lat_lon: Optional[Column] = None,
    lon_lat: Optional[Column] = None, box: Optional[Several[Column]] = None,
    corners: Optional[Several[Column]] = None, row_per_frame: bool = False,
    keep_pauses: bool = False,
) -> Result:
    """Writes a scene whose objects follow recorded tracks.

    A fix is one recorded position of one object at one time, and a track is all the fixes of one
    object. The function's name ends in an underscore because `import` is a keyword of Python.

    Returns:
        A result that says how the tracks were read. In a notebook, it shows a picture of them.

    Example:
        >>> dt.scene.import_("walkers", "square.yaml", drones=6)
        >>> print(dt.run("square.yaml").text)
    """
    return run_study("scene import", locals())
