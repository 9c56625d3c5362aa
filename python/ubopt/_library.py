"""Loads the C library that the package carries. Every call into it releases the GIL."""
from __future__ import annotations

import ctypes
import itertools
import weakref
from collections.abc import Callable, Iterator
from ctypes import (POINTER, c_bool, c_char_p, c_double, c_int, c_size_t, c_ulong, c_void_p,
                    py_object)
from pathlib import Path
from typing import Any

from . import _structs as c

PATH = Path(__file__).absolute().with_name("libubopt.so.1")
MESSAGE_SIZE = 2048

HANDLE, TEXT, SIZE = c_void_p, c_char_p, c_size_t
FIELD, NUMBERS = POINTER(c.Field), POINTER(c_double)

# The result's type, then those of the arguments.
PROTOTYPES: dict[str, tuple[Any, ...]] = {
    "version": (TEXT,),
    "context_new": (HANDLE,),
    "context_free": (None, HANDLE),
    "context_add": (c_bool, HANDLE, POINTER(c.Mechanism)),
    "context_load": (c_bool, HANDLE, TEXT),
    "context_error": (TEXT, HANDLE),
    "problem_at": (HANDLE, HANDLE, SIZE),
    "problem_find": (HANDLE, HANDLE, TEXT),
    "problem_name": (TEXT, HANDLE),
    "problem_summary": (TEXT, HANDLE),
    "problem_example": (TEXT, HANDLE),
    "field_at": (FIELD, HANDLE, SIZE),
    "field_meaning": (c_int, HANDLE, SIZE),
    "field_symbol": (TEXT, HANDLE, SIZE),
    "field_label": (TEXT, HANDLE, SIZE),
    "mechanism_at": (POINTER(c.Mechanism), HANDLE, SIZE),
    "answer": (SIZE, HANDLE),
    "figure_unit": (TEXT, HANDLE),
    "figure": (c_bool, HANDLE, c.Pen, HANDLE),
    "profile_field_at": (FIELD, HANDLE, SIZE),
    "profile": (c_bool, HANDLE, c.ProfileRow, HANDLE),
    "check_mechanism": (c_bool, HANDLE, TEXT, SIZE, c_ulong, c.CheckResult, HANDLE),
    "integrate": (c_double, HANDLE, c.Function, py_object, c_double, c_double),
    "intercept": (c_double, HANDLE, c_double),
    "report": (None, HANDLE, TEXT, c_double),
    "draw": (None, HANDLE, c_int, HANDLE, SIZE),
    "study_new": (HANDLE, HANDLE, HANDLE),
    "study_free": (None, HANDLE),
    "study_error": (TEXT, HANDLE),
    "study_set": (c_bool, HANDLE, TEXT, TEXT),
    "study_set_number": (c_bool, HANDLE, TEXT, c_double),
    "study_set_numbers": (c_bool, HANDLE, TEXT, HANDLE, SIZE),
    "study_set_texts": (c_bool, HANDLE, TEXT, HANDLE, SIZE),
    "study_add_numbers": (c_bool, HANDLE, TEXT, HANDLE, SIZE),
    "study_add_texts": (c_bool, HANDLE, TEXT, HANDLE, SIZE),
    "study_option": (c_bool, HANDLE, TEXT, TEXT),
    "study_listen": (None, HANDLE, c.Listener, HANDLE),
    "study_watch": (None, HANDLE, c.Watcher, HANDLE),
    "study_prepare": (c_bool, HANDLE),
    "study_run": (c_bool, HANDLE),
    "study_report": (c_bool, HANDLE, TEXT, TEXT, TEXT),
    "study_save_report": (c_bool, HANDLE),
    "study_column_at": (FIELD, HANDLE, SIZE),
    "study_row_count": (SIZE, HANDLE),
    "study_values": (NUMBERS, HANDLE, SIZE),
    "study_take_values": (HANDLE, HANDLE, SIZE),
    "study_words": (POINTER(TEXT), HANDLE, SIZE),
    "study_status": (c_int, HANDLE),
    "study_message": (TEXT, HANDLE),
    "study_advice": (TEXT, HANDLE),
    "study_case": (HANDLE, HANDLE),
    "section_parse": (HANDLE, HANDLE, TEXT, SIZE, TEXT, SIZE),
    "section_free": (None, HANDLE),
    "section_text": (HANDLE, HANDLE, TEXT, SIZE),
    "section_title": (TEXT, HANDLE),
    "section_remarks": (TEXT, HANDLE),
    "section_material_at": (TEXT, HANDLE, SIZE),
    "section_ground": (c.Point, HANDLE, c_double),
    "section_load": (c_bool, HANDLE, c.Point, POINTER(c.Force)),
    "section_cell": (POINTER(c.Cell), HANDLE, c.Point, c.Point),
    "section_joint_at": (POINTER(c.Seam), HANDLE, SIZE),
    "section_reinforcement": (c_double, HANDLE, POINTER(c.Slip), SIZE),
    "joint_cell": (POINTER(c.Cell), HANDLE, POINTER(c.Seam), c_double),
    "cell_crossing": (c_double, HANDLE, c.Point, c.Point),
    "cell_strength": (c.Strength, HANDLE, HANDLE),
    "cell_intercept": (c.Linear, HANDLE, HANDLE, c_double),
    "cell_undrained": (c_double, HANDLE, HANDLE, POINTER(c.Slip)),
    "cell_bedding": (c_bool, HANDLE, HANDLE, POINTER(c.Bedding)),
    "cell_weight_above": (c.Weight, HANDLE, c.Point, c.Point),
    "governing": (TEXT, HANDLE),
    "drawing_new": (HANDLE, HANDLE, TEXT, SIZE),
    "drawing_map": (HANDLE, HANDLE, TEXT, TEXT, SIZE),
    "drawing_legend": (HANDLE, HANDLE, TEXT, SIZE),
    "drawing_free": (None, HANDLE),
    "shape_at": (POINTER(c.Shape), HANDLE, SIZE),
    "members_new": (HANDLE, HANDLE),
    "members_free": (None, HANDLE),
    "member_at": (POINTER(c.Member), HANDLE, SIZE),
    "member_kind_name": (TEXT, c_int),
    "fate_name": (TEXT, c_int),
    "mesh_new": (HANDLE, HANDLE),
    "mesh_deep": (HANDLE, HANDLE),
    "mesh_flow": (HANDLE, HANDLE),
    "mesh_of_velocities": (HANDLE, HANDLE),
    "mesh_free": (None, HANDLE),
    "mesh_array": (NUMBERS, HANDLE, TEXT, POINTER(SIZE), POINTER(SIZE)),
    "mesh_write_vtu": (c_bool, HANDLE, HANDLE),
    "mesh_name_at": (TEXT, SIZE),
    "triaxial_new": (HANDLE,),
    "triaxial_free": (None, HANDLE),
    "triaxial_error": (TEXT, HANDLE),
    "triaxial_listen": (None, HANDLE, c.Listener, HANDLE),
    "triaxial_option": (c_bool, HANDLE, TEXT, TEXT),
    "triaxial_add_file": (c_bool, HANDLE, TEXT),
    "triaxial_add_table": (c_bool, HANDLE, HANDLE, HANDLE, HANDLE, SIZE, SIZE),
    "triaxial_fit": (c_bool, HANDLE),
    "triaxial_field_at": (FIELD, SIZE),
    "triaxial_test_field_at": (FIELD, SIZE),
    "triaxial_get": (c_double, HANDLE, TEXT),
    "triaxial_test_get": (c_double, HANDLE, SIZE, TEXT),
    "triaxial_message": (TEXT, HANDLE),
    "triaxial_readings": (SIZE, HANDLE, SIZE, TEXT, HANDLE, SIZE),
}


def load() -> ctypes.CDLL:
    try:
        library = ctypes.CDLL(str(PATH))
    except OSError as error:
        advice = ("Install the system library that it names." if PATH.exists() else
                  "This is the package's source: install it with pip, from the project's root.")
        raise ImportError(f"ubopt cannot load its C library ({error}). {advice}") from None
    for name, (result, *arguments) in PROTOTYPES.items():
        function = getattr(library, "ubopt_" + name)
        function.restype, function.argtypes = result, arguments
    return library


lib = load()
libc = ctypes.CDLL(None)
libc.free.restype, libc.free.argtypes = None, [HANDLE]
libc.fclose.argtypes = [HANDLE]
libc.open_memstream.restype = HANDLE


def written_by(write: Callable[[int], object]) -> bytes:
    """What a function of the library writes to a stream."""
    text, size = HANDLE(), SIZE()
    stream = libc.open_memstream(ctypes.byref(text), ctypes.byref(size))
    if not stream:
        raise MemoryError
    try:
        is_whole = write(stream)
    finally:
        is_closed = libc.fclose(stream) == 0
        owner = Handle(text.value, libc.free)
    if not (is_whole and is_closed):
        raise MemoryError
    return ctypes.string_at(owner._as_parameter_, size.value)


def encode(text: str) -> bytes:
    if "\0" in text:
        raise ValueError(f"{text!r} has a null character")
    return text.encode(errors="surrogateescape")


def decode(text: bytes | None) -> str:
    return (text or b"").decode(errors="replace")


def listed(at: Callable[..., Any], *owner: object) -> Iterator[Any]:
    """What a function named *_at gives, up to its first NULL."""
    return itertools.takewhile(bool, (at(*owner, index) for index in itertools.count()))


def words_of(words: Any) -> list[str]:
    return [decode(word) for word in listed(words.__getitem__)] if words else []


def release(free: Callable[[int], None], pointer: int, needs: object) -> None:
    free(pointer)


class Handle:
    """Owns an object of the library. What it `needs` lives until that object has been freed."""

    def __init__(self, pointer: int | None, free: Callable[[int], None], needs: object = None):
        if not pointer:
            raise MemoryError
        self._as_parameter_ = pointer
        # At exit, another thread may still be using it.
        weakref.finalize(self, release, free, pointer, needs).atexit = False
