"""The structs and functions of fairline.h, for ctypes. A test compares them with the header."""

from __future__ import annotations

from ctypes import Structure, c_char, c_char_p, c_double, c_int32, c_int64, c_size_t, c_uint32
from ctypes import c_void_p as pointer
from typing import Any

Vector = c_double * 3


class Error(Structure):
    _fields_ = [("index", c_int64), ("message", c_char * 248)]


class Condition(Structure):
    _fields_ = [("index", c_size_t), ("kind", c_uint32), ("reserved", c_uint32), ("vector", Vector)]


class Options(Structure):
    _fields_ = [
        ("size", c_size_t),
        ("closed", c_uint32),
        ("spacing", c_uint32),
        ("start", c_uint32),
        ("end", c_uint32),
        ("start_vector", Vector),
        ("end_vector", Vector),
        ("merge_distance", c_double),
        ("parameters", pointer),
        ("parameter_count", c_size_t),
        ("conditions", pointer),
        ("condition_count", c_size_t),
    ]


class BSpline(Structure):
    _fields_ = [
        ("size", c_size_t),
        ("dimension", c_uint32),
        ("degree", c_uint32),
        ("closed", c_uint32),
        ("reserved", c_uint32),
        ("poles", pointer),
        ("pole_count", c_size_t),
        ("knots", pointer),
        ("knot_count", c_size_t),
        ("weights", pointer),
        ("corner_angle", c_double),
        ("gap", c_double),
    ]


class JoinOptions(Structure):
    _fields_ = [
        ("size", c_size_t),
        ("closed", c_uint32),
        ("reserved", c_uint32),
        ("gap", c_double),
        ("corner_angle", c_double),
    ]


class SmoothOptions(Structure):
    _fields_ = [
        ("size", c_size_t),
        ("closed", c_uint32),
        ("reserved", c_uint32),
        ("tolerance", c_double),
        ("conditions", pointer),
        ("condition_count", c_size_t),
    ]


class SmoothReport(Structure):
    _fields_ = [
        ("noise", c_double),
        ("rms_deviation", c_double),
        ("max_deviation", c_double),
        ("farthest", c_size_t),
    ]


class RepairOptions(Structure):
    _fields_ = [
        ("size", c_size_t),
        ("radius", c_double),
        ("max_move", c_double),
        ("start", c_uint32),
        ("end", c_uint32),
        ("holds", pointer),
        ("hold_count", c_size_t),
    ]


# The other structs hold doubles alone, so each is a row of an array, of this many columns.
SPAN, JOINT, HOLD, REPAIR_REPORT, PEAK = 2, 3, 3, 3, 5

_STATUS = c_int32
_CURVE = pointer
_ITEMS = pointer, c_size_t
_POINTS = pointer, c_size_t, c_uint32
_RANGE = c_double, c_double
_LIST = pointer, c_size_t, pointer
_MADE = pointer, pointer
_MADE_WITH_REPORT = pointer, pointer, pointer

# Each function without its `fairline_`: the type of its result, then those of its arguments.
SIGNATURES: dict[str, tuple[Any, ...]] = {
    "status_message": (c_char_p, _STATUS),
    "abi_version": (c_uint32,),
    "version": (c_char_p,),
    "simd_level": (c_char_p,),
    "bezier_evaluate": (_STATUS, *_POINTS, c_double, c_uint32, pointer),
    "curve_interpolate": (_STATUS, *_POINTS, pointer, *_MADE),
    "curve_smooth": (_STATUS, *_POINTS, pointer, *_MADE_WITH_REPORT),
    "curve_from_control_points": (_STATUS, *_POINTS, c_uint32, *_MADE),
    "curve_from_nurbs": (_STATUS, pointer, *_MADE),
    "curve_from_bspline": (_STATUS, pointer, *_MADE),
    "curve_from_arc": (_STATUS, pointer, pointer, pointer, c_uint32, *_RANGE, *_MADE),
    "curve_from_polyline": (_STATUS, *_POINTS, c_uint32, *_ITEMS, *_MADE),
    "curve_join": (_STATUS, *_ITEMS, pointer, *_MADE),
    "curve_trim": (_STATUS, _CURVE, *_RANGE, *_MADE),
    "curve_repair": (_STATUS, _CURVE, pointer, *_MADE_WITH_REPORT),
    "curve_free": (None, _CURVE),
    "curve_dimension": (c_uint32, _CURVE),
    "curve_is_closed": (c_uint32, _CURVE),
    "curve_segment_count": (c_size_t, _CURVE),
    "curve_degree": (c_uint32, _CURVE),
    "curve_domain": (_STATUS, _CURVE, pointer),
    "curve_breakpoints": (_STATUS, _CURVE, *_LIST),
    "curve_point_parameters": (_STATUS, _CURVE, *_LIST),
    "curve_joints": (_STATUS, _CURVE, *_LIST),
    "curve_nurbs_poles": (_STATUS, _CURVE, *_LIST),
    "curve_nurbs_weights": (_STATUS, _CURVE, *_LIST),
    "curve_nurbs_knots": (_STATUS, _CURVE, *_LIST),
    "curve_control_points": (_STATUS, _CURVE, *_LIST),
    "curve_to_bezier": (_STATUS, _CURVE, *_LIST),
    "curve_bspline_poles": (_STATUS, _CURVE, c_uint32, *_LIST),
    "curve_bspline_knots": (_STATUS, _CURVE, c_uint32, *_LIST),
    "curve_point_at": (_STATUS, _CURVE, c_double, pointer),
    "curve_curvature_at": (_STATUS, _CURVE, c_double, pointer),
    "curve_evaluate": (_STATUS, _CURVE, *_ITEMS, c_uint32, pointer),
    "curve_curvature": (_STATUS, _CURVE, *_ITEMS, pointer),
    "curve_signed_curvature": (_STATUS, _CURVE, *_ITEMS, pointer),
    "curve_torsion": (_STATUS, _CURVE, *_ITEMS, pointer),
    "curve_frenet_frames": (_STATUS, _CURVE, *_ITEMS, pointer),
    "curve_sweep_frames": (_STATUS, _CURVE, *_ITEMS, pointer, pointer),
    "curve_max_curvature": (_STATUS, _CURVE, pointer),
    "curve_max_curvature_in": (_STATUS, _CURVE, *_RANGE, pointer),
    "curve_max_curvature_places": (_STATUS, _CURVE, *_LIST),
    "curve_segment_maxima": (_STATUS, _CURVE, *_LIST),
    "curve_curvature_peaks": (_STATUS, _CURVE, *_LIST),
    "curve_inflections": (_STATUS, _CURVE, *_LIST),
    "curve_tight_spans": (_STATUS, _CURVE, c_double, *_LIST),
    "curve_length": (_STATUS, _CURVE, *_RANGE, pointer),
    "curve_parameters_at_lengths": (_STATUS, _CURVE, *_ITEMS, pointer),
    "curve_closest_points": (_STATUS, _CURVE, *_ITEMS, pointer, pointer),
    "curve_closest_points_in": (_STATUS, _CURVE, *_RANGE, *_ITEMS, pointer, pointer),
    "curve_bounds": (_STATUS, _CURVE, pointer, pointer),
    "curve_tessellate": (_STATUS, _CURVE, c_double, c_double, *_LIST),
}
