"""Says what a changed output has lost of the old one. None means that it only adds to it."""

import csv
import io
import json
import re
from pathlib import PurePath

FOR_PEOPLE = {".txt", ".svg", ".html", ".png"}

# The JSON keys whose values a version corrected in nearly every sweep. Marking those cases as
# changed would leave all their other values unchecked.
CORRECTED = {
    (1, 2, 0): {"hypervolume_ci95", "forecast_hypervolume_ci95", "difference_ci95",
                "forecast_difference_ci95", "above_all_ci95", "by_updates", "by_bytes"},
}


def corrected_after(release: tuple[int, ...]) -> set[str]:
    return {key for version, keys in CORRECTED.items() if version > release for key in keys}


def lost_from_stdout(old: bytes, new: bytes, corrected: set[str]) -> str | None:
    return _lost_from_json(old, new, corrected) if old.startswith(b"{") else None


def lost_from_file(name: str, old: bytes, new: bytes, corrected: set[str]) -> str | None:
    suffix = PurePath(name).suffix
    if suffix in FOR_PEOPLE:
        return None
    if suffix == ".json":
        return _lost_from_json(old, new, corrected)
    if suffix == ".csv":
        return _lost_from_csv(old, new)
    if suffix == ".graphml":
        return _lost_from_entries(_to_six_digits(old), _to_six_digits(new))
    if suffix == ".yaml":
        return _lost_from_entries(old, new)
    return "the bytes differ"


def _lost_from_json(old: bytes, new: bytes, corrected: set[str]) -> str | None:
    try:
        return _lost_from_value("", _json_values(old, corrected), _json_values(new, corrected))
    except ValueError as error:
        return f"not JSON: {error}"


def _json_values(data: bytes, corrected: set[str]) -> list[object]:
    """A case of several commands prints several objects."""
    def masked(found: dict[str, object]) -> dict[str, object]:
        return {key: _only_keys(value) if key in corrected else value
                for key, value in found.items()}

    values: list[object] = []
    text = data.decode()
    while text := text.lstrip():
        value, end = json.JSONDecoder(object_hook=masked).raw_decode(text)
        if isinstance(value, dict) and "version" in value:
            value["version"] = "any"
        values.append(value)
        text = text[end:]
    return values


def _only_keys(value: object) -> object:
    return dict.fromkeys(value) if isinstance(value, dict) else None


def _lost_from_value(place: str, old: object, new: object) -> str | None:
    if isinstance(old, dict) and isinstance(new, dict):
        if missing := [key for key in old if key not in new]:
            return f"{place}.{missing[0]} is missing"
        parts = [(f"{place}.{key}", old[key], new[key]) for key in old]
    elif isinstance(old, list) and isinstance(new, list):
        if len(old) != len(new):
            return f"{place or 'the output'} had {len(old)} entries, and has {len(new)}"
        parts = [(f"{place}[{i}]", old[i], new[i]) for i in range(len(old))]
    else:
        # To Python, but not to a typed reader, true equals 1 and 1 equals 1.0.
        same = type(old) is type(new) and old == new
        return None if same else f"{place} was {old!r:.60}, and is {new!r:.60}"
    return next(filter(None, (_lost_from_value(*part) for part in parts)), None)


def _lost_from_csv(old: bytes, new: bytes) -> str | None:
    before, after = (list(csv.reader(io.StringIO(_text(data), newline=""))) for data in (old, new))
    if len(before) != len(after):
        return f"had {len(before)} rows, and has {len(after)}"
    for number, (was, now) in enumerate(zip(before, after), start=1):
        if now[:len(was)] != was:
            return f"an old column differs in row {number}"
    return None


def _lost_from_entries(old: bytes, new: bytes) -> str | None:
    """The standard library reads no YAML, so every old `key: value` must recur, in order."""
    remaining = iter(_entries(new))
    for entry in _entries(old):
        if entry not in remaining:
            return f"{entry!r:.60} is gone"
    return None


def _to_six_digits(graphml: bytes) -> bytes:
    """Release 1.0.0 wrote no more."""
    return re.sub(rb">(-?[0-9][0-9.e+-]*)<", lambda found: b">%.6g<" % float(found[1]), graphml)


def _entries(data: bytes) -> list[str]:
    return [entry for part in re.split(r"[\n,{}[\]]", _text(data)) if (entry := part.strip())]


def _text(data: bytes) -> str:
    return data.decode(errors="surrogateescape")
