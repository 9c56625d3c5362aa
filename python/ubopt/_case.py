"""What a lone case has besides its numbers: its figure, profile, drawing, members and mesh."""
from __future__ import annotations

import ctypes
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from . import _structs as c
from ._calls import Supervisor
from ._columns import Array
from ._library import MESSAGE_SIZE, Handle, decode, lib, libc, listed, written_by
from ._members import Member, take_members
from ._mesh import FlowMesh, Mesh, take_flow_mesh, take_mesh
from ._tables import Field, Problem, read_field


class Path(NamedTuple):
    """A part of a figure or drawing. `number` is that of a section's material, load or member,
    and `value` is what <ubopt/section.h> gives a shape of water or of a map."""
    role: str
    points: Array
    number: int = 0
    value: float = 0


def copy_points(points: Any, count: int) -> Array:
    numbers = ctypes.cast(points, ctypes.POINTER(ctypes.c_double))
    return np.array(numbers[:2 * count]).reshape(count, 2)


def take_shapes(pointer: int) -> list[Path]:
    """Copies a drawing that the library has made, and frees it."""
    drawing = Handle(pointer, lib.ubopt_drawing_free)
    shapes = (shape.contents for shape in listed(lib.ubopt_shape_at, drawing))
    return [Path(c.SHAPES[s.kind], copy_points(s.points, s.count), s.index, s.value)
            for s in shapes if s.kind < len(c.SHAPES)]


class Case:
    def __init__(self, problem: Problem, pointer: int, study: Handle, supervisor: Supervisor):
        self.problem, self.pointer, self.supervisor = problem, pointer, supervisor
        self.study = study  # which owns the case

    @property
    def answer(self) -> str:
        return str(list(self.problem.fields)[lib.ubopt_answer(self.pointer)])

    @property
    def length_unit(self) -> str:
        return decode(lib.ubopt_figure_unit(self.problem.pointer))

    @property
    def is_section(self) -> bool:
        return lib.ubopt_section_title(self.problem.pointer) is not None

    @property
    def has_mechanism(self) -> bool:
        """Whether one gave the answer, or its upper bound."""
        return bool(lib.ubopt_governing(self.pointer))

    @property
    def materials(self) -> list[str]:
        return [*map(decode, listed(lib.ubopt_section_material_at, self.problem.pointer))]

    def ask(self, function: Callable[..., object], *arguments: object) -> Any:
        return self.supervisor.run(lambda: function(self.pointer, *arguments))

    def make(self, function: Callable[..., object], *arguments: object) -> int:
        """For a function that gives a new object, or else writes why it cannot."""
        error = ctypes.create_string_buffer(MESSAGE_SIZE)
        pointer: int = self.ask(function, *arguments, error, len(error))
        if not pointer:
            raise ValueError(decode(error.value))
        return pointer

    def figure(self) -> list[Path]:
        paths = []

        def pen(data: None, role: int, points: Any, count: int) -> None:
            if role < len(c.ROLES) and count:
                paths.append(Path(c.ROLES[role], copy_points(points, count)))

        self.ask(lib.ubopt_figure, c.Pen(pen), None)
        return paths

    def profile(self) -> tuple[list[Field], Array] | None:
        fields = [*map(read_field, listed(lib.ubopt_profile_field_at, self.problem.pointer))]
        rows = []
        receiver = c.ProfileRow(lambda data, values: rows.append(values[:len(fields)]))
        found = self.ask(lib.ubopt_profile, receiver, None)
        return (fields, np.array(rows).reshape(-1, len(fields))) if found else None

    def drawing(self) -> list[Path]:
        return take_shapes(self.make(lib.ubopt_drawing_new))

    def map(self, name: str) -> list[Path]:
        return take_shapes(self.make(lib.ubopt_drawing_map, name.encode()))

    def text_of(self, function: Callable[..., object]) -> bytes:
        pointer = self.make(function)
        text = ctypes.string_at(pointer)
        libc.free(pointer)
        return text

    def section_text(self) -> bytes:
        return self.text_of(lib.ubopt_section_text)

    def legend(self) -> list[str]:
        """What follows each material's name."""
        return decode(self.text_of(lib.ubopt_drawing_legend)).splitlines()

    def members(self) -> list[Member]:
        return take_members(lib.ubopt_members_new(self.pointer))

    def mesh(self) -> Mesh | None:
        return take_mesh(lib.ubopt_mesh_new(self.pointer))

    def fields_file(self) -> bytes | None:
        pointer = lib.ubopt_mesh_new(self.pointer) or lib.ubopt_mesh_flow(self.pointer)
        if not pointer:
            return None
        mesh = Handle(pointer, lib.ubopt_mesh_free)
        return written_by(lambda stream: lib.ubopt_mesh_write_vtu(mesh, stream))

    def deep_mesh(self) -> Mesh | None:
        return take_mesh(lib.ubopt_mesh_deep(self.pointer))

    def flow_mesh(self) -> FlowMesh | None:
        return take_flow_mesh(lib.ubopt_mesh_flow(self.pointer))
