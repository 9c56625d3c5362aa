"""The layouts of the public C headers. A test compares each with the compiler's own."""
from __future__ import annotations

from ctypes import (CFUNCTYPE, POINTER, Structure, c_bool, c_char_p, c_double, c_int, c_size_t,
                    c_uint, c_ulong, c_void_p, py_object)
from enum import IntEnum, IntFlag
from typing import Any

DESCRIPTOR_VERSION = 1

Flag = IntFlag("Flag", "OUTPUT REQUIRED HAS_DEFAULT ABOVE_MIN BELOW_MAX GRADIENT HEADLINE COUNT "
                       "SHARE ERROR")
Meaning = IntEnum("Meaning", "MECHANISM_CHOICE MECHANISM_FIELD SOLVE_FOR TARGET_OUTPUT "
                             "TARGET_VALUE TARGET_SAFETY SAFETY_FACTOR LOWER_BOUND UPPER_BOUND "
                             "GEOMETRY EVALUATIONS QUADRATURE_ERROR SEEPAGE")
Knows = IntFlag("Knows", {
    "WALL_LOADS": 1 << 0, "EXTENT": 1 << 1, "MIN_DEPTH": 1 << 2, "REINFORCEMENT": 1 << 3,
    "JOINTS": 1 << 4, "PORE_FIELDS": 1 << 5, "WIDTH": 1 << 6, "KT": 1 << 7, "CURVES": 1 << 8,
    "SU_RATIO": 1 << 12, "BEDDING": 1 << 13})

# Each word's position is the value of its constant.
STATUSES = ("ok", "unbounded", "collapses", "invalid", "failed")
VERDICTS = ("fine", "inadmissible", "fatal")
STRUCTURES = ("wall", "rough_base", "smooth_base", "inclined_base")
ROLES = ("ground", "block", "slip_line", "velocity", "pole", "firm_base", "structure", "net",
         "pressure", "surcharge", "seismic", "pressure_scale", "stress_jump", "rib")
SHAPES = ("soil", "rigid", "hole", "pond", "water_table", "fixed", "roller", "crack", "crack_water",
          "load", "live_load", "seismic", "sheet", "nail", "free_length", "plate", "beam", "piles",
          "prop", "joint", "force", "live_force", "moment", "live_moment", "pin", "clamp",
          "piezometric", "pressure_point", "head", "drain", "inflow", "free_surface",
          "seepage_face", "equipotential", "flow_line", "band", "level", "mesh_line", "slip",
          "surface_failure", "moving_ground", "velocity")


def members(kind: Any, names: str) -> list[tuple[str, Any]]:
    return [(name, kind) for name in names.split()]


class Field(Structure):
    _fields_ = [*members(c_char_p, "name unit help"), ("flags", c_uint),
                *members(c_double, "min max fallback"), ("words", POINTER(c_char_p))]


class Point(Structure):
    _fields_ = members(c_double, "x y")


class Bounds(Structure):
    _fields_ = [*members(c_double, "lower upper gap"), ("triangles", c_size_t)]


class StudyProgress(Structure):
    _fields_ = [*members(c_size_t, "done total"), ("bounds", POINTER(Bounds))]


class Shape(Structure):
    _fields_ = [("kind", c_int), ("index", c_size_t), ("points", POINTER(Point)),
                ("count", c_size_t), ("value", c_double)]


class Station(Structure):
    _fields_ = [("distance", c_double), *members(Point, "at heading"),
                *members(c_double, "axial shear moment bond lateral")]


class YieldPoint(Structure):
    _fields_ = [("fate", c_int), ("at", Point)]


class Member(Structure):
    _fields_ = [("name", c_char_p), *members(c_int, "kind fate"), ("is_reduced", c_bool),
                *members(c_double, "spacing axial shear moment axial_capacity shear_capacity "
                                   "moment_capacity"),
                ("stations", POINTER(Station)), ("station_count", c_size_t),
                ("yield_points", POINTER(YieldPoint)), ("yield_point_count", c_size_t)]


Pen = CFUNCTYPE(None, c_void_p, c_int, POINTER(Point), c_size_t)
ProfileRow = CFUNCTYPE(None, c_void_p, POINTER(c_double))
Listener = CFUNCTYPE(None, c_void_p, c_bool, c_char_p)
Watcher = CFUNCTYPE(c_bool, c_void_p, POINTER(StudyProgress))
CheckResult = CFUNCTYPE(None, c_void_p, c_char_p, c_char_p)
Function = CFUNCTYPE(c_double, c_double, py_object)


# ---- <ubopt/mechanism.h> ----

class Slope(Structure):
    _fields_ = [*members(c_double, "phi tan_phi psi tan_psi beta run alpha kh kv ru surcharge base "
                                   "repose stress_unit length_unit extent width kt cohesion"),
                ("curved", c_bool)]


class Cylinder(Structure):
    _fields_ = members(c_double, "phi c ra rb pb ua ub direction")


class Contact(Structure):
    _fields_ = [("structure", c_int),
                *members(c_double, "phi c gamma surcharge length opening roughness direction "
                                   "backfill kh kv")]


class SectionView(Structure):
    _fields_ = [("ground", POINTER(Point)), ("ground_count", c_size_t),
                *members(c_double, "size kh kv"), ("origin", Point),
                *members(c_double, "mirror min_depth"), ("reinforcement_count", c_size_t),
                ("relief", c_double), *members(c_bool, "curved bedded")]


class Trial(Structure):
    _fields_ = [("x", POINTER(c_double)), ("variable_count", c_size_t),
                ("inputs", POINTER(c_double)), ("state", c_void_p), ("slope", POINTER(Slope)),
                ("cylinder", POINTER(Cylinder)), ("contact", POINTER(Contact)),
                ("section", POINTER(SectionView))]


class Variable(Structure):
    _fields_ = [*members(c_char_p, "name unit"), *members(c_double, "lower upper scale far_scale"),
                ("open_ended", c_bool)]


Test = CFUNCTYPE(c_int, POINTER(Trial))
Limits = CFUNCTYPE(None, POINTER(Trial), c_size_t, POINTER(Variable))
Powers = CFUNCTYPE(c_int, POINTER(Trial), POINTER(c_double))
Description = CFUNCTYPE(None, POINTER(Trial))

# The members of ubopt_external and ubopt_dissipation, each of which is two doubles.
EXTERNAL_TERMS = ("weight", "surcharge", "water", "boundary")
DISSIPATION_TERMS = ("cohesion", "friction")


class Mechanism(Structure):
    _fields_ = [*members(c_uint, "version size"), *members(c_char_p, "name problem summary"),
                ("variables", POINTER(Variable)), ("variable_count", c_size_t),
                ("fields", POINTER(Field)), *members(c_size_t, "field_count samples"),
                ("prepare", Test), ("bounds", Limits), ("admissible", Test),
                *members(Powers, "external_power dissipation"),
                *members(Description, "report outline"), ("knows", c_ulong),
                ("suggest", Description)]


# ---- <ubopt/section_mechanism.h> ----

class Force(Structure):
    _fields_ = members(c_double, "x y moment")


class Line(Structure):
    _fields_ = members(c_double, "at_zero slope")


class Linear(Structure):
    _fields_ = members(c_double, "at_origin per_x per_y")


class Cell(Structure):
    _fields_ = [*members(c_double, "left right"), *members(Line, "top bottom ground"),
                ("material", c_size_t), *members(c_bool, "rigid curved follows_overburden bedded"),
                ("gamma", c_double), ("pore", Linear)]


class Strength(Structure):
    _fields_ = [("c", Linear), ("tan_phi", c_double)]


class Weight(Structure):
    _fields_ = members(c_double, "total times_x times_y")


class Seam(Structure):
    _fields_ = [("floor", POINTER(Point)), ("count", c_size_t),
                *members(c_double, "first_station last_station")]


class Bedding(Structure):
    _fields_ = [("heading", Point), *members(c_double, "c tan_phi")]


class Slip(Structure):
    _fields_ = [*members(Point, "from to velocity"), ("spin", c_double)]
