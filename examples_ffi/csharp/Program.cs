// mcs Program.cs Curve.cs && mono Program.exe
using System;
using Fairline;
using static System.FormattableString;

static class Program
{
    static void Main()
    {
        double[] points = { -1, 3, -0.2, 1.7, 1, 2.75, 2.75, 2.5, 1.75, 1.25, 2, 2.5, 3, 1.25, 4, 0.75 };
        using (Curve curve = Curve.Interpolate(points, dimension: 2))
        {
            Peak peak = curve.MaxCurvature();
            Console.WriteLine(Invariant($"maximum curvature: {peak.Curvature} at t = {peak.T}"));
            foreach (Interval span in curve.TightSpans(radius: 0.25))
                Console.WriteLine(Invariant($"too tight for t in: {span.Start} {span.End}"));
        }
    }
}
