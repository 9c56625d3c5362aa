"""A bracket's meshes, with the two fields that prove its bounds, and a seepage's mesh."""
from __future__ import annotations

import ctypes
from types import SimpleNamespace
from typing import Any

import numpy as np

from ._library import Handle, decode, lib, listed

# The library gives each array as a table. These are the rows that each triangle has in it.
TERMS = {"stress_coefficients": (6,), "pore_coefficients": (6,), "cohesion_coefficients": (6,),
         "velocity_coefficients": (10,), "outside_coefficients": (3, 4)}
FACTORS = ("stress_factor", "velocity_factor")
KINDS = {"triangles": np.intp, "material": np.intp, "seeping": np.bool_}
VELOCITY_PROOF = ("velocity_factor", "velocity_coefficients", "outside_coefficients")


class Mesh(SimpleNamespace):
    """The mesh of a bracket's lower bound, and its fields, as NumPy arrays that own their memory.

    With V vertices and T triangles:

        vertices       (V, 2)    x and y
        triangles      (T, 3)    the rows of each one's vertices, anticlockwise
        material       (T,)      a position in Section.materials
        shear_rate     (T,)      the upper bound's mean, with the slip along the sides
        cohesion       (T,)      at its centre, before any factor of safety
        friction_angle (T,)      likewise, in degrees; both are NaN where the envelope bends

    The fields may jump between triangles, so these are at the corners of each in turn:

        points         (3 T, 2)  x and y
        stress         (3 T, 3)  the lower bound's total xx, yy and xy; tension is positive
        pore_pressure  (3 T,)
        utilisation    (3 T,)    the radius of Mohr's circle, over that at yield
        velocity       (3 T, 2)  the upper bound's; the greatest is about 1

    The proofs are Bernstein coefficients: for the corners, then along the sides 01, 12 and 20,
    then for the middle. The velocities belong to the Tv triangles of `velocity_mesh`.

        stress_factor          a float        the factor at which the stresses hold
        stress_coefficients    (T, 6, 3)      total xx, yy and xy
        pore_coefficients      (T, 6)         nowhere below the pore pressure
        cohesion_coefficients  (T, 6)         nowhere above the cohesion
        body_force             (T, 2)         per volume, at that factor
        velocity_factor        a float        that at which the velocities fail; NaN for a sketch
        velocity_coefficients  (Tv, 10, 2)
        outside_coefficients   (Tv, 3, 4, 2)  along each side: the velocity to which the soil slips

    Any members' forces are part of the proof. They lie on S segments, with a profile's signs:

        member_segments        (S, 5)         its row in Result.members; x, y at its start and end
        member_coefficients    (S, 13)        four of the axial force, four of shear, five of moment

    With a seepage, it also has samples of a FlowMesh's `head` and `flux`.

    What does not apply, such as the stress in a rigid material, is NaN.
    """

    # A slot keeps the other mesh out of vars(), so that np.savez(file, **vars(mesh)) works.
    __slots__ = ("_velocity_mesh",)
    _velocity_mesh: Mesh | None

    @property
    def velocity_mesh(self) -> Mesh:
        """The mesh of the upper bound. If it is not this one, it lacks the lower bound's proof."""
        return getattr(self, "_velocity_mesh", None) or self

    def __reduce__(self) -> tuple[Any, ...]:
        slots = {"_velocity_mesh": getattr(self, "_velocity_mesh", None)}
        return type(self), (), (vars(self), slots)

    def __repr__(self) -> str:
        return f"<Mesh of {len(self.triangles)} triangles: {', '.join(vars(self))}>"


class FlowMesh(SimpleNamespace):
    """The mesh on which a seepage was solved, which leaves out rigid materials, and its fields.

    It has `vertices`, `triangles`, `material`, `points` and `pore_pressure` as a Mesh does, and:

        head     (3 T,)  the total head; NaN in a dry triangle, and below y at a dry corner
        stream   (3 T,)  the stream function, which rises to the left of the flow
        flux     (T, 2)  Darcy's velocity; in dry ground, a trickle that is right only on average
        seeping  (T, 3)  whether water leaves by the sides 01, 12 and 20, at a pressure of zero
    """

    def __repr__(self) -> str:
        return f"<FlowMesh of {len(self.triangles)} triangles: {', '.join(vars(self))}>"


def copy_arrays(pointer: int) -> dict[str, Any]:
    """A proof has no rows on the other bound's mesh, and is left out there."""
    arrays: dict[str, Any] = {}
    rows, columns = ctypes.c_size_t(), ctypes.c_size_t()
    for key in listed(lib.ubopt_mesh_name_at):
        name, numbers = decode(key), lib.ubopt_mesh_array(pointer, key, rows, columns)
        if not rows.value:
            continue
        shape = (-1, *TERMS.get(name, ()), *[columns.value] * (columns.value > 1))
        table = np.ctypeslib.as_array(numbers, (rows.value * columns.value,)).reshape(shape)
        kind = KINDS.get(name, np.float64)
        arrays[name] = float(table[0]) if name in FACTORS else table.astype(kind)
    return arrays


def take_mesh(pointer: int | None) -> Mesh | None:
    """Copies a mesh that the library has made, and frees it."""
    if not pointer:
        return None
    owner = Handle(pointer, lib.ubopt_mesh_free)
    mesh, moving = Mesh(**copy_arrays(pointer)), lib.ubopt_mesh_of_velocities(owner)
    if moving != pointer:
        mesh._velocity_mesh = Mesh(**copy_arrays(moving))
        vars(mesh).update({name: getattr(mesh.velocity_mesh, name) for name in VELOCITY_PROOF})
    return mesh


def take_flow_mesh(pointer: int | None) -> FlowMesh | None:
    mesh = take_mesh(pointer)
    return FlowMesh(**vars(mesh)) if mesh else None
