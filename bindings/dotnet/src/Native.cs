// The functions of fairline.h, under their own names.
using System;
using System.Runtime.InteropServices;
using System.Text;

namespace Fairline
{
    static unsafe class Native
    {
        const string Library = "fairline";
        const CallingConvention Cdecl = CallingConvention.Cdecl;

        public static void Check(int status)
        {
            if (status != FairlineStatus.Ok)
                throw new FairlineException(status, Text(fairline_status_message(status)), -1);
        }

        public static string Text(byte* utf8)
        {
            int length = 0;
            while (utf8[length] != 0) length++;
            return Encoding.UTF8.GetString(utf8, length);
        }

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern byte* fairline_status_message(int status);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern uint fairline_abi_version();

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern byte* fairline_version();

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern byte* fairline_simd_level();

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_interpolate(double[] points, UIntPtr count,
            uint dimension, ref fairline_options options, out Curve made, out fairline_error error);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_from_control_points(double[] points, UIntPtr count,
            uint dimension, uint closed, out Curve made, out fairline_error error);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern void fairline_curve_free(IntPtr curve);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_from_nurbs(ref fairline_bspline bspline, out Curve made,
            out fairline_error error);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_from_bspline(ref fairline_bspline bspline,
            out Curve made, out fairline_error error);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_from_arc(double[] center, double[] x_axis,
            double[] y_axis, uint dimension, double start_angle, double end_angle, out Curve made,
            out fairline_error error);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_from_polyline(double[] points, UIntPtr count,
            uint dimension, uint closed, double[] radii, UIntPtr radius_count, out Curve made,
            out fairline_error error);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_join(IntPtr[] parts, UIntPtr count,
            ref fairline_join_options options, out Curve made, out fairline_error error);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_trim(Curve curve, double start, double end,
            out Curve made, out fairline_error error);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern uint fairline_curve_dimension(Curve curve);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern uint fairline_curve_is_closed(Curve curve);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern UIntPtr fairline_curve_segment_count(Curve curve);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_domain(Curve curve, out Interval result);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_breakpoints(Curve curve, [Out] double[] items,
            UIntPtr capacity, out UIntPtr count);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_point_parameters(Curve curve, [Out] double[] items,
            UIntPtr capacity, out UIntPtr count);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_joints(Curve curve, [Out] Joint[] items,
            UIntPtr capacity, out UIntPtr count);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern uint fairline_curve_degree(Curve curve);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_nurbs_poles(Curve curve, [Out] double[] items,
            UIntPtr capacity, out UIntPtr count);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_nurbs_weights(Curve curve, [Out] double[] items,
            UIntPtr capacity, out UIntPtr count);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_nurbs_knots(Curve curve, [Out] double[] items,
            UIntPtr capacity, out UIntPtr count);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_control_points(Curve curve, [Out] double[] items,
            UIntPtr capacity, out UIntPtr count);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_to_bezier(Curve curve, [Out] double[] items,
            UIntPtr capacity, out UIntPtr count);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_bspline_poles(Curve curve, uint form,
            [Out] double[] items, UIntPtr capacity, out UIntPtr count);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_bspline_knots(Curve curve, uint form,
            [Out] double[] items, UIntPtr capacity, out UIntPtr count);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_point_at(Curve curve, double t, [Out] double[] result);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_curvature_at(Curve curve, double t, out double result);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_evaluate(Curve curve, double[] t, UIntPtr count,
            uint order, [Out] double[] result);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_curvature(Curve curve, double[] t, UIntPtr count,
            [Out] double[] result);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_signed_curvature(Curve curve, double[] t, UIntPtr count,
            [Out] double[] result);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_torsion(Curve curve, double[] t, UIntPtr count,
            [Out] double[] result);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_frenet_frames(Curve curve, double[] t, UIntPtr count,
            [Out] double[] result);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_sweep_frames(Curve curve, double[] t, UIntPtr count,
            double[] start_normal, [Out] double[] result);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_bezier_evaluate(double[] points, UIntPtr count,
            uint dimension, double t, uint order, [Out] double[] result);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_max_curvature(Curve curve, out Peak result);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_max_curvature_in(Curve curve, double start, double end,
            out Peak result);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_max_curvature_places(Curve curve, [Out] Peak[] items,
            UIntPtr capacity, out UIntPtr count);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_segment_maxima(Curve curve, [Out] Peak[] items,
            UIntPtr capacity, out UIntPtr count);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_curvature_peaks(Curve curve, [Out] Peak[] items,
            UIntPtr capacity, out UIntPtr count);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_inflections(Curve curve, [Out] double[] items,
            UIntPtr capacity, out UIntPtr count);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_tight_spans(Curve curve, double radius,
            [Out] Interval[] items, UIntPtr capacity, out UIntPtr count);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_length(Curve curve, double start, double end,
            out double result);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_parameters_at_lengths(Curve curve, double[] lengths,
            UIntPtr count, [Out] double[] result);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_closest_points(Curve curve, double[] points,
            UIntPtr count, [Out] double[] t, [Out] double[] distance);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_closest_points_in(Curve curve, double start, double end,
            double[] points, UIntPtr count, [Out] double[] t, [Out] double[] distance);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_bounds(Curve curve, [Out] double[] low,
            [Out] double[] high);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_tessellate(Curve curve, double max_deviation,
            double max_angle, [Out] double[] items, UIntPtr capacity, out UIntPtr count);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_smooth(double[] points, UIntPtr count, uint dimension,
            ref fairline_smooth_options options, out Curve made, out SmoothReport report,
            out fairline_error error);

        [DllImport(Library, CallingConvention = Cdecl)]
        public static extern int fairline_curve_repair(Curve curve, ref fairline_repair_options options,
            out Curve made, out RepairReport report, out fairline_error error);
    }
}
