"""Paths and text in the form that the C++ library takes."""

import os

from stowkit._errors import InputError

FilePath = str | os.PathLike[str]


def native_path(path: FilePath) -> bytes:
    encoded = os.fsencode(path)
    if b"\0" in encoded:
        raise InputError(f"{path!r}: a file name cannot hold a null character")
    return encoded


def native_text(text: str) -> bytes:
    """Lone surrogates pass, so that the reader refuses them with their place."""
    return text.encode("utf-8", "surrogatepass")
