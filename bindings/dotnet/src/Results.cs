// These structs cross the boundary as they are, so their fields are in the order of fairline.h.
using System;
using System.Runtime.InteropServices;

namespace Fairline
{
    /// <summary>A place on a curve and its curvature.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct Peak
    {
        /// <summary>The parameter.</summary>
        public double T;
        /// <summary>One over the bend radius.</summary>
        public double Curvature;
        /// <summary>The point's first coordinate.</summary>
        public double X;
        /// <summary>Its second.</summary>
        public double Y;
        /// <summary>Its third; 0 in 2D.</summary>
        public double Z;
    }

    /// <summary>A range of the parameter.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct Interval
    {
        /// <summary>Its start.</summary>
        public double Start;
        /// <summary>Its end.</summary>
        public double End;
    }

    /// <summary>A breakpoint at which the tangent turns, or the two sides part.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct Joint
    {
        /// <summary>The parameter.</summary>
        public double T;
        /// <summary>The turn of the tangent, in radians.</summary>
        public double Angle;
        /// <summary>The distance between the two sides.</summary>
        public double Gap;
    }

    /// <summary>How the points lie about a smoothed curve.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct SmoothReport
    {
        /// <summary>The estimated standard deviation of one coordinate.</summary>
        public double Noise;
        /// <summary>The root mean square of the points' distances from their feet.</summary>
        public double RmsDeviation;
        /// <summary>The largest of those distances.</summary>
        public double MaxDeviation;
#pragma warning disable 649 // The library writes it.
        UIntPtr farthest;
#pragma warning restore 649

        /// <summary>The index of the point that has it.</summary>
        public int Farthest => (int)farthest;
    }

    /// <summary>What a repair did.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct RepairReport
    {
        /// <summary>The new curve's smallest bend radius.</summary>
        public double Radius;
        /// <summary>The largest distance between the old curve and the new.</summary>
        public double MaxMove;
        /// <summary>Where on the old curve that move is.</summary>
        public double T;
    }
}
