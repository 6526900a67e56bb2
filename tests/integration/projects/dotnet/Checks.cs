// A program written for the client of release 1.0: options, batches, errors, and the end of a handle.
using System;
using Fairline;

static class Checks
{
    static void Show(string label, Func<object> call)
    {
        try { Console.WriteLine($"{label}: {call()}"); }
        catch (FairlineException e) { Console.WriteLine($"{label}: {e.Status} {e.Index} {e.Message}"); }
        catch (Exception e) { Console.WriteLine($"{label}: {e.GetType().Name}"); }
    }

    static void Main(string[] coordinates)
    {
        double[] points = Array.ConvertAll(coordinates, double.Parse);
        Curve curve = Curve.Interpolate(points, 3, closed: true, spacing: Spacing.Centripetal);
        Peak peak = curve.MaxCurvature();
        Show("peak", () => string.Join(" ", peak.Curvature, peak.T, peak.X, peak.Y, peak.Z));
        Show("velocities", () => string.Join(" ", curve.Evaluate(new[] { 0.5, 7 }, order: 1)));
        Show("gentle", () => curve.TightSpans(1e-6).Length);
        Show("not finite", () => curve.Evaluate(new[] { double.NaN }));
        Show("repeated", () => Curve.Interpolate(new double[] { 0, 0, 1, 1, 1, 1 }, 2));
        Show("ragged", () => Curve.Interpolate(new double[5], 2));
        curve.Dispose();
        curve.Dispose();
        Show("disposed", () => curve.MaxCurvature());
    }
}
