using System;
using static Fairline.Native;

namespace Fairline
{
    public sealed partial class Curve
    {
        /// <summary>The degree of the NURBS lists: 3 for a fitted curve.</summary>
        public int Degree => (int)fairline_curve_degree(this);

        /// <summary>Any curve as a clamped NURBS, exactly and with the same parameter.</summary>
        public BSpline ToNurbs() => new BSpline
        {
            Dimension = Dimension,
            Degree = Degree,
            Closed = Closed,
            Poles = NurbsPoles(),
            Knots = NurbsKnots(),
            Weights = NurbsWeights(),
        };

        /// <summary>The poles of that NURBS, not multiplied by their weights.</summary>
        public double[] NurbsPoles() => List<double>(fairline_curve_nurbs_poles, Dimension);

        /// <summary>A weight for each of those poles, rational or not.</summary>
        public double[] NurbsWeights() => List<double>(fairline_curve_nurbs_weights);

        /// <summary>Their knots, repeats written out. Rhino leaves out the first and the last.</summary>
        public double[] NurbsKnots() => List<double>(fairline_curve_nurbs_knots);

        /// <summary>The points from which <see cref="FromControlPoints"/> makes this curve.</summary>
        public double[] ControlPoints() => List<double>(fairline_curve_control_points, Dimension);

        /// <summary>The Bézier points of a curve of cubics: segment k has points 3k to 3k + 3.</summary>
        public double[] ToBezier() => List<double>(fairline_curve_to_bezier, Dimension);

        /// <summary>The poles of a curve of cubics as a B-spline of degree 3.</summary>
        public double[] BSplinePoles(BSplineForm form = BSplineForm.Clamped) =>
            List<double>((Curve curve, double[] items, UIntPtr capacity, out UIntPtr count) =>
                fairline_curve_bspline_poles(curve, (uint)form, items, capacity, out count), Dimension);

        /// <summary>The knots that go with <see cref="BSplinePoles"/>: four more than the poles.</summary>
        public double[] BSplineKnots(BSplineForm form = BSplineForm.Clamped) =>
            List<double>((Curve curve, double[] items, UIntPtr capacity, out UIntPtr count) =>
                fairline_curve_bspline_knots(curve, (uint)form, items, capacity, out count));
    }
}
