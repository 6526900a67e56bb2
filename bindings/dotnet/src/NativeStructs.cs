// The structs of fairline.h that the package keeps to itself, under their own names.
using System;

#pragma warning disable 649 // Some fields stay zero, and the library writes others.

namespace Fairline
{
    // A double[3]. C# lays a struct out in the order of its fields.
    struct Vector
    {
        public double x, y, z;
    }

    struct fairline_condition
    {
        public UIntPtr index;
        public uint kind, reserved;
        public Vector vector;
    }

    unsafe struct fairline_options
    {
        public UIntPtr size;
        public uint closed, spacing, start, end;
        public Vector start_vector, end_vector;
        public double merge_distance;
        public double* parameters;
        public UIntPtr parameter_count;
        public fairline_condition* conditions;
        public UIntPtr condition_count;
    }

    unsafe struct fairline_smooth_options
    {
        public UIntPtr size;
        public uint closed, reserved;
        public double tolerance;
        public fairline_condition* conditions;
        public UIntPtr condition_count;
    }

    unsafe struct fairline_bspline
    {
        public UIntPtr size;
        public uint dimension, degree, closed, reserved;
        public double* poles;
        public UIntPtr pole_count;
        public double* knots;
        public UIntPtr knot_count;
        public double* weights;
        public double corner_angle, gap;
    }

    struct fairline_join_options
    {
        public UIntPtr size;
        public uint closed, reserved;
        public double gap, corner_angle;
    }

    unsafe struct fairline_repair_options
    {
        public UIntPtr size;
        public double radius, max_move;
        public uint start, end;
        public Hold* holds;
        public UIntPtr hold_count;
    }

    unsafe struct fairline_error
    {
        public long index;
        public fixed byte message[248];
    }
}
