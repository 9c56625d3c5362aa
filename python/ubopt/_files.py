"""The files that the package carries, and those that it writes."""
from __future__ import annotations

import difflib
import os
import secrets
import shutil
from pathlib import Path

EXAMPLES = Path(__file__).absolute().with_name("examples")


def example(name: str = "") -> Path:
    """The path of one of the manual's examples, such as "acads-1c", or else that of their folder.

    >>> example("embankment").name
    'embankment.json'
    """
    if not name:
        return EXAMPLES
    paths = sorted(path for path in EXAMPLES.glob("**/*") if path.is_file())
    for path in paths:
        if name in (path.stem, path.name, path.relative_to(EXAMPLES).as_posix()):
            return path
    near = difflib.get_close_matches(name, [path.stem for path in paths], 1)
    hint = f"did you mean '{near[0]}'?" if near else f"they are in {EXAMPLES}"
    raise ValueError(f"there is no example '{name}'; {hint}")


def replace_file(path: Path, content: bytes) -> None:
    """A write that fails leaves the old file whole."""
    if path.exists() and not path.is_file():
        path.write_bytes(content)
        return
    path = path.resolve()
    temporary = path.with_name(f".{path.name}.{secrets.token_hex(4)}")
    try:
        with temporary.open("xb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        if path.exists():
            shutil.copymode(path, temporary)
        temporary.replace(path)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        temporary.unlink(missing_ok=True)
