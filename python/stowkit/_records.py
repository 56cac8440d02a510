"""Dataclasses to JSON and back.

A field is its key in the file. Its metadata may give another `key`, and the value that `null` stands for.
"""

import dataclasses
import json
import math
import numbers
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from functools import cache
from typing import Any, NamedTuple, TypeVar, get_args, get_type_hints

from stowkit._errors import InputError

Record = TypeVar("Record")


class _Field(NamedTuple):
    name: str
    key: str
    default: object
    null: str | None
    record: type | None


def _record_in(annotation: object) -> type | None:
    if isinstance(annotation, type) and dataclasses.is_dataclass(annotation):
        return annotation
    return next(filter(None, map(_record_in, get_args(annotation))), None)


@cache
def _fields(kind: type) -> tuple[_Field, ...]:
    hints = get_type_hints(kind)
    return tuple(
        _Field(f.name, f.metadata.get("key", f.name), f.default, f.metadata.get("null"), _record_in(hints[f.name]))
        for f in dataclasses.fields(kind)
    )


@cache
def _unusual_fields(kind: type) -> tuple[_Field, ...]:
    return tuple(f for f in _fields(kind) if f.record or f.null or f.key != f.name)


def _plain(value: Any) -> object:
    """One level of what `json` cannot write by itself."""
    if hasattr(type(value), "__dataclass_fields__"):
        return {
            key: None if null and isinstance(member, str) and member == null else member
            for name, key, default, null, _ in _fields(value.__class__)
            if (member := getattr(value, name)) is not default
        }
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, numbers.Real | Decimal):
        # By way of its decimal, so that a float32 of 0.1 is one tenth.
        return float(value if isinstance(value, numbers.Rational) else str(value))
    if getattr(value, "ndim", None) == 0 and hasattr(value, "item"):
        return value.item()
    if isinstance(value, Sequence) and not isinstance(value, bytes) or getattr(value, "ndim", 0) > 0:
        return list(value)
    raise TypeError(f"a problem or a plan cannot hold a value of the type {type(value).__name__}")


def _faults(value: object, place: str) -> Iterator[str]:
    """Places are found only when there is a fault, so that writing does not pay for them."""
    if isinstance(value, float) and not math.isfinite(value):
        yield f"{place}: must be a finite number, but is {value}"
    elif isinstance(value, Mapping):
        for key, member in value.items():
            yield from _faults(member, f"{place}.{key}" if place else str(key))
    elif isinstance(value, list | tuple):
        for index, member in enumerate(value):
            yield from _faults(member, f"{place}[{index}]")
    elif not isinstance(value, str | int | float | None):
        try:
            yield from _faults(_plain(value), place)
        except TypeError as error:
            yield f"{place}: {error}"


_ENCODER = json.JSONEncoder(default=_plain, allow_nan=False, separators=(",", ":"))


def encode(record: object, kind: type) -> str:
    if not isinstance(record, kind):
        raise TypeError(f"expected a stowkit.{kind.__name__}, not {type(record).__name__}")
    try:
        return _ENCODER.encode(record)
    except (TypeError, ValueError) as error:
        raise InputError(next(_faults(record, ""), str(error))) from None


def _build(kind: type, members: dict[str, Any]) -> Any:
    for name, key, _, null, record in _unusual_fields(kind):
        if key not in members:
            continue
        member = members.pop(key)
        if member is None:
            member = null
        elif record and isinstance(member, list):
            member = [_build(record, entry) for entry in member]
        elif record:
            member = _build(record, member)
        members[name] = member
    return kind(**members)


def decode(text: str, kind: type[Record]) -> Record:
    """`text` is what the library wrote, so it needs no checking."""
    members = json.loads(text)
    del members["format"]
    record: Record = _build(kind, members)
    return record
