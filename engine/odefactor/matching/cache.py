"""Files on disk for what is dear to derive from rule files: one for the built-in ones, and one for a user's own.

The first line is one digest of those rule files, of the engine and of the rest. So an edit takes effect at once, and a
damaged or altered file counts as none. A new file is written beside the old one and then takes its name, so another
process sees one of them whole. Whatever fails here costs only time.
"""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from hashlib import blake2b
from pathlib import Path

ENVIRONMENT_VARIABLE = "ODEFACTOR_CACHE"
_ENGINE = Path(__file__).resolve().parents[1]
_MOST_FILES = 16  # of each kind; those that were written longest ago give way
_MOST_BYTES = 1 << 26


def folder() -> Path | None:
    """None if the cache is switched off, or has no place."""
    chosen = os.environ.get(ENVIRONMENT_VARIABLE)
    if chosen is not None:
        return Path(chosen) if chosen else None
    places = os.environ.get("XDG_CACHE_HOME", ""), os.environ.get("LOCALAPPDATA", ""), os.path.expanduser("~/.cache")
    return next((Path(place, "odefactor") for place in places if os.path.isabs(place)), None)


def _digest(parts: Iterable[bytes]) -> str:
    digest = blake2b(digest_size=16)
    for part in parts:
        digest.update(b"%d:" % len(part))
        digest.update(part)
    return digest.hexdigest()


def _stamps(path: str | Path) -> Iterator[bytes]:
    """The size and the time of each module under a folder, which is how Python itself notices an edit."""
    for entry in sorted(os.scandir(path), key=lambda entry: entry.name):
        if entry.name.endswith(".py"):
            status = entry.stat()
            yield os.fsencode(f"{entry.name} {status.st_size} {status.st_mtime_ns} {status.st_ctime_ns}")
        elif entry.name != "__pycache__" and entry.is_dir():
            yield from _stamps(entry.path)


class Entry:
    """The place for what this engine derives from these files. Each list of a user's `own` has another."""

    def __init__(self, files: Mapping[str, bytes], own: Sequence[Path] = ()) -> None:
        self.prefix = "compiled-own-rules-" if own else "compiled-rules-"
        self.path: Path | None = None
        with suppress(OSError):
            if place := folder():
                inputs = (part for name, content in files.items() for part in (os.fsencode(name), content))
                self.key = _digest([sys.version.encode(), *_stamps(_ENGINE), *inputs])
                self.path = place / f"{self.prefix}{_digest(map(os.fsencode, (_ENGINE, *own)))}.json"

    def _heading(self, content: bytes) -> bytes:
        return f'"{_digest([self.key.encode(), content])}"\n'.encode()

    def read(self) -> bytes | None:
        """None unless it was written for the same inputs and engine, and is whole."""
        with suppress(OSError):
            if self.path and self.path.is_file() and self.path.stat().st_size < _MOST_BYTES:
                with self.path.open("rb") as file:
                    heading, content = file.readline(), file.read()
                if heading == self._heading(content):
                    return content
        return None

    def write(self, derive: Callable[[], bytes]) -> None:
        """`derive` is not called if its work could not be kept."""
        if self.path is None:
            return
        draft = self.path.with_suffix(f".{os.urandom(8).hex()}")
        try:
            with suppress(OSError):
                draft.parent.mkdir(0o700, parents=True, exist_ok=True)
                with draft.open("xb", buffering=0) as file:
                    file.write(b" ")  # a full disk shows here
                content = derive()
                draft.write_bytes(self._heading(content) + content)
                draft.replace(self.path)
                _prune(draft.parent, self.prefix)
        finally:
            with suppress(OSError):
                draft.unlink()


def _prune(place: Path, prefix: str) -> None:
    for old in sorted(place.glob(f"{prefix}*"), key=lambda path: path.stat().st_mtime_ns)[:-_MOST_FILES]:
        old.unlink()
