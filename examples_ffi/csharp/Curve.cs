// A Fairline client for .NET, to copy into a plugin. Points are packed doubles, and arrays are
// pinned rather than copied. Do not name the assembly Fairline: on Windows it would collide with
// fairline.dll.
using System;
using System.Runtime.InteropServices;

namespace Fairline
{
    public enum Spacing : uint { Uniform, Chord, Centripetal }

    [StructLayout(LayoutKind.Sequential)]
    public struct Peak { public double T, Curvature, X, Y, Z; }

    [StructLayout(LayoutKind.Sequential)]
    public struct Interval { public double Start, End; }

    /// <summary>A fairline_status other than OK. Index is the point at fault, or -1.</summary>
    public sealed class FairlineException : Exception
    {
        public int Status { get; }
        public long Index { get; }

        internal FairlineException(int status, string message, long index) : base(message)
        {
            Status = status;
            Index = index;
        }
    }

    /// <summary>An immutable curve. As a SafeHandle it is never freed during a call.</summary>
    public sealed class Curve : SafeHandle
    {
        Curve() : base(IntPtr.Zero, true) { }

        public override bool IsInvalid => handle == IntPtr.Zero;

        protected override bool ReleaseHandle()
        {
            fairline_curve_free(handle);
            return true;
        }

        public static Curve Interpolate(double[] points, int dimension, bool closed = false,
                                        Spacing spacing = Spacing.Uniform)
        {
            if (dimension <= 0 || points.Length % dimension != 0)
                throw new ArgumentException("Each point needs all its coordinates.", nameof(points));
            var options = new Options
            {
                Size = (UIntPtr)Marshal.SizeOf<Options>(),
                Closed = closed ? 1u : 0u,
                Spacing = spacing,
            };
            int status = fairline_curve_interpolate(points, (UIntPtr)(points.Length / dimension),
                (uint)dimension, ref options, out Curve curve, out Error error);
            if (status != Ok) throw new FairlineException(status, error.Message, error.Index);
            return curve;
        }

        /// <summary>The point, or the derivative of that order, at each parameter.</summary>
        public double[] Evaluate(double[] t, uint order = 0)
        {
            var values = new double[t.Length * fairline_curve_dimension(this)];
            Check(fairline_curve_evaluate(this, t, (UIntPtr)t.Length, order, values));
            return values;
        }

        public Peak MaxCurvature()
        {
            Check(fairline_curve_max_curvature(this, out Peak peak));
            return peak;
        }

        /// <summary>The stretches that bend tighter than the radius.</summary>
        public Interval[] TightSpans(double radius)
        {
            Check(fairline_curve_tight_spans(this, radius, null, UIntPtr.Zero, out UIntPtr count));
            var spans = new Interval[(int)count];
            Check(fairline_curve_tight_spans(this, radius, spans, count, out count));
            return spans;
        }

        static void Check(int status)
        {
            if (status == Ok) return;
            string message = Marshal.PtrToStringAnsi(fairline_status_message(status));
            throw new FairlineException(status, message, -1);
        }

        // The fields of fairline_options after these take their defaults, as Size leaves them out.
        [StructLayout(LayoutKind.Sequential)]
        struct Options { public UIntPtr Size; public uint Closed; public Spacing Spacing; }

        [StructLayout(LayoutKind.Sequential, CharSet = CharSet.Ansi)]
        struct Error
        {
            public long Index;
            [MarshalAs(UnmanagedType.ByValTStr, SizeConst = 248)] public string Message;
        }

        const int Ok = 0;
        const string Library = "fairline";
        const CallingConvention Cdecl = CallingConvention.Cdecl;

        [DllImport(Library, CallingConvention = Cdecl)]
        static extern IntPtr fairline_status_message(int status);

        [DllImport(Library, CallingConvention = Cdecl)]
        static extern int fairline_curve_interpolate(double[] points, UIntPtr count, uint dimension,
            ref Options options, out Curve curve, out Error error);

        [DllImport(Library, CallingConvention = Cdecl)]
        static extern void fairline_curve_free(IntPtr curve);

        [DllImport(Library, CallingConvention = Cdecl)]
        static extern uint fairline_curve_dimension(Curve curve);

        [DllImport(Library, CallingConvention = Cdecl)]
        static extern int fairline_curve_evaluate(Curve curve, double[] t, UIntPtr count, uint order,
            [Out] double[] values);

        [DllImport(Library, CallingConvention = Cdecl)]
        static extern int fairline_curve_max_curvature(Curve curve, out Peak peak);

        [DllImport(Library, CallingConvention = Cdecl)]
        static extern int fairline_curve_tight_spans(Curve curve, double radius,
            [Out] Interval[] spans, UIntPtr capacity, out UIntPtr count);
    }
}
