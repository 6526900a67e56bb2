//! The polynomials of a segment in the making: formed from its poles, cut, or reversed.

use super::{BINORMAL, HODOGRAPH, POSITION, Rational};
use crate::math::bernstein::{controls, inverse_binomials, restrict, value};
use crate::math::double_double::DoubleDouble;
use crate::math::interval::Interval;
use crate::math::lanes::*;
use crate::math::{Point, Real, Row, power_of_two_below};

/// A piece whose weights differ by less than this factor loses no digits to their range.
const EVEN_WEIGHTS: f64 = 4.0;

/// A segment as it comes in: the forward differences of its homogeneous Bézier points. Unlike the
/// points, these keep the curvature of a sliver.
#[derive(Default)]
pub struct Differences {
    pub degree: usize,
    /// The difference of each order, from the first point itself on, as a double-double.
    pub rows: [[Row; 2]; POSITION],
    /// Whether the weights differ. If not, they are 1.
    pub weighted: bool,
    /// What the caller knows to hold but for the rounding of the poles.
    pub straight: bool,
    pub flat_ends: [bool; 2],
}

impl Differences {
    /// Up to a quintic, the work is done in less room, which is quicker to clear and to copy.
    pub const USUAL_COUNT: usize = 6;

    /// The conic with the given first and second difference, from the origin and a weight of 1.
    pub fn conic(first: Row, second: Row) -> Self {
        let mut rows = [[Row::ZERO; 2]; POSITION];
        for (row, value) in rows.iter_mut().zip([Row::new(Point::ZERO, 1.0), first, second]) {
            row[0] = value;
        }
        Self { degree: 2, rows, weighted: true, straight: false, flat_ends: [false; 2] }
    }
}

/// Room for one segment's polynomials, with nothing divided out. It is used again and again.
pub struct Draft {
    pub(super) degree: usize,
    pub(super) weighted: bool,
    pub(super) straight: bool,
    pub(super) flat_ends: [bool; 2],
    pub(super) unit: f64,
    pub(super) position: [[Row; POSITION]; 3],
    pub(super) hodograph: [Row; HODOGRAPH],
    pub(super) binormal: [Row; BINORMAL],
}

impl Draft {
    pub fn new() -> Self {
        Self {
            degree: 1,
            weighted: false,
            straight: true,
            flat_ends: [false; 2],
            unit: 1.0,
            position: [[Row::ZERO; POSITION]; 3],
            hodograph: [Row::ZERO; HODOGRAPH],
            binormal: [Row::ZERO; BINORMAL],
        }
    }

    /// The position, its two derivatives, the hodograph and the binormal.
    pub(super) fn polynomials(&mut self) -> [&mut [Row]; 5] {
        let degree = self.degree;
        let hodograph_count = if self.weighted { 2 * degree - 1 } else { degree };
        let binormal_count = match (self.straight, self.weighted) {
            (true, _) => 0,
            (false, true) => 3 * degree - 5,
            (false, false) => 2 * degree - 3,
        };
        let [position, first, second] = &mut self.position;
        [
            &mut position[..=degree],
            &mut first[..degree],
            &mut second[..degree - 1],
            &mut self.hodograph[..hodograph_count],
            &mut self.binormal[..binormal_count],
        ]
    }

    /// Takes in a segment, moves its start to the origin, and returns where that start was.
    pub fn form(&mut self, differences: &Differences) -> Point {
        self.degree = differences.degree;
        self.weighted = differences.weighted;
        self.straight = differences.straight || differences.degree == 1;
        self.flat_ends = differences.flat_ends;
        self.unit = 1.0;
        match self.degree < Differences::USUAL_COUNT {
            true => {
                vectorized!(simd => self.form_in_lanes::<_, { Differences::USUAL_COUNT }>(simd, differences))
            }
            false => vectorized!(simd => self.form_in_lanes::<_, POSITION>(simd, differences)),
        }
    }

    /// A determinant does not change when one column is added to another. So `D` and `W` come out
    /// the same when `(P, w)` and its derivatives are all cut to the degree of the last, by
    /// dropping control points. That leaves the products with their true degree.
    #[inline(always)]
    fn form_in_lanes<S: Simd, const N: usize>(
        &mut self,
        simd: S,
        differences: &Differences,
    ) -> Point {
        let (degree, weighted) = (self.degree, self.weighted);
        let zero = DoubleDouble::splat(simd, 0.0);
        let start = DoubleDouble::load(simd, differences.rows[0]);
        let start = (start / start.weight()).vector();
        let mut table = [zero; N];
        for (entry, &row) in table.iter_mut().zip(&differences.rows[..=degree]) {
            let row = DoubleDouble::load(simd, row);
            *entry = row - start * row.weight();
        }
        // Summing the table step by step gives the control points of all three.
        let rates = [1, degree, degree * (degree - 1)];
        let mut points = [[zero; N]; 3];
        for index in 0..=degree {
            for (order, points) in points.iter_mut().enumerate() {
                points[index] = table[order] * DoubleDouble::splat(simd, rates[order] as f64);
            }
            for order in 0..degree - index {
                table[order] = table[order] + table[order + 1];
            }
        }

        let [position, first, second, hodograph, binormal] = self.polynomials();
        for (out, points) in [position, &mut *first, second].into_iter().zip(&points) {
            let count = out.len();
            for (k, out) in out.iter_mut().enumerate() {
                *out = points[k].rounded() * binomial(count, k);
            }
        }
        if weighted {
            let [x, v] = [scaled(simd, &points[0], degree), scaled(simd, &points[1], degree)];
            for (k, out) in hodograph.iter_mut().enumerate() {
                *out = wedge_term(&x[..degree], &v[..degree], k).vector().rounded();
            }
        } else {
            hodograph.copy_from_slice(first);
        }
        if !binormal.is_empty() {
            form_binormal(simd, &points, degree - 1, weighted, binormal);
        }
        self.position[0][0] = Row::new(Point::ZERO, self.position[0][0].weight());
        start.rounded().vector()
    }

    /// Takes in a finished segment.
    pub fn copy(&mut self, segment: Rational<'_>) {
        let header = segment.header;
        self.degree = segment.degree();
        self.weighted = header.form.weighted;
        self.straight = segment.is_straight();
        self.flat_ends = header.flat_ends;
        self.unit = header.unit;
        let divided_out =
            [0, 0, 0, header.form.stops[0], 3 * header.form.stops[0] - header.form.cusps[0]];
        let [position, first, second] = [0, 1, 2].map(|order| segment.position(order));
        let kept = [position, first, second, segment.hodograph(), segment.binormal()];
        for ((out, kept), zeros) in self.polynomials().into_iter().zip(kept).zip(divided_out) {
            out.fill(Row::ZERO);
            out.iter_mut().skip(zeros.into()).zip(kept).for_each(|(out, &row)| *out = row);
        }
    }

    /// Keeps a part only.
    pub fn keep(&mut self, part: Interval) {
        self.flat_ends[0] &= part.before == 0.0;
        self.flat_ends[1] &= part.after == 0.0;
        let start = value(self.polynomials()[0], part.at(0.0)).projected();
        // The unit shrinks with the part, so that the hodograph keeps its size.
        self.unit *= part.width;
        self.polynomials().into_iter().for_each(|rows| restrict(rows, part));
        let [position, first, second, _, binormal] = self.polynomials();
        for (order, rows) in [&mut *position, &mut *first, second].into_iter().enumerate() {
            let rate = part.width.powi(order as i32 - 1);
            for row in rows {
                let vector = start.scale_add(-row.weight(), row.vector()) * rate;
                *row = Row::new(vector, row.weight() * part.width.powi(order as i32));
            }
        }
        binormal.iter_mut().for_each(|row| *row = *row * part.width);
        position[0] = Row::new(Point::ZERO, position[0].weight());
        if weight_ratio(position) < EVEN_WEIGHTS {
            integrate(first, position);
        }
    }

    /// Makes the end the start.
    pub fn reverse(&mut self) {
        self.flat_ends.reverse();
        let end = self.position[0][self.degree].projected();
        let signs = [1.0, -1.0, 1.0, -1.0, -1.0];
        for (index, (rows, sign)) in self.polynomials().into_iter().zip(signs).enumerate() {
            rows.reverse();
            let origin = if index < 3 { end } else { Point::ZERO };
            for row in rows {
                *row = Row::new(origin.scale_add(-row.weight(), row.vector()), row.weight()) * sign;
            }
        }
        self.position[0][0] = Row::new(Point::ZERO, self.position[0][0].weight());
    }

    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The largest coordinate of a control point.
    pub(super) fn size(&self) -> f64 {
        let points = self.position[0][..=self.degree].iter().map(|row| row.projected());
        points.map(Point::largest_coordinate).fold(0.0, Real::larger) * self.unit
    }

    /// From the segment's start to its end.
    pub fn chord(&self) -> Point {
        self.position[0][self.degree].projected() * self.unit
    }

    /// Brings the weights and the hodograph near 1, by powers of two, so that no product overflows.
    pub(super) fn normalize(&mut self) {
        let heaviest = controls(self.polynomials()[0]).map(Row::weight).fold(0.0, Real::larger);
        let weight = if self.weighted { 1.0 / power_of_two_below(heaviest) } else { 1.0 };
        let unit = power_of_two_below(largest_control(self.polynomials()[3]) * weight * weight);
        let length = weight / unit;
        let factors = [length, length, length, length * weight, length * length * weight];
        for (rows, factor) in self.polynomials().into_iter().zip(factors) {
            for row in rows {
                *row = Row::new(row.vector() * factor, row.weight() * weight);
            }
        }
        self.unit *= unit;
    }
}

pub(super) fn largest_control(rows: &[Row]) -> f64 {
    controls(rows).map(|row| row.vector().largest_coordinate()).fold(0.0, Real::larger)
}

/// The largest Bézier weight over the smallest.
pub(super) fn weight_ratio(position: &[Row]) -> f64 {
    let weights = controls(position).map(Row::weight);
    weights.clone().fold(0.0, Real::larger) / weights.fold(f64::MAX, Real::smaller)
}

/// Forms `P` anew from `P'`. On a narrow part, moving the origin has cancelled most of its digits.
fn integrate(derivative: &[Row], position: &mut [Row]) {
    let count = position.len();
    let mut point = Point::ZERO;
    for (k, leg) in controls(derivative).enumerate() {
        point = leg.vector().scale_add(1.0 / derivative.len() as f64, point);
        position[k + 1] = Row::new(point * binomial(count, k + 1), position[k + 1].weight());
    }
}

/// The binomial of coefficient `k` among `count`: exact up to the highest degree of a position.
#[inline(always)]
fn binomial(count: usize, k: usize) -> f64 {
    nearest_index(1.0 / inverse_binomials(count)[k]) as f64
}

type Column<S, const N: usize> = [DoubleDouble<S>; N];

/// The Bernstein coefficients of the first `count` control points.
#[inline(always)]
fn scaled<S: Simd, const N: usize>(simd: S, points: &Column<S, N>, count: usize) -> Column<S, N> {
    let mut coefficients = *points;
    for (k, coefficient) in coefficients[..count].iter_mut().enumerate() {
        *coefficient = *coefficient * DoubleDouble::splat(simd, binomial(count, k));
    }
    coefficients
}

/// The indices into the first of two polynomials that add to coefficient `k` of their product.
#[inline(always)]
fn terms(first: usize, second: usize, k: usize) -> std::ops::Range<usize> {
    (k + 1).saturating_sub(second)..first.min(k + 1)
}

/// Coefficient `k` of `v x.w - x v.w`.
#[inline(always)]
fn wedge_term<S: Simd>(x: &[DoubleDouble<S>], v: &[DoubleDouble<S>], k: usize) -> DoubleDouble<S> {
    let mut sum = x[0].zero();
    for i in terms(x.len(), v.len(), k) {
        sum = sum + (v[k - i] * x[i].weight() - x[i] * v[k - i].weight());
    }
    sum
}

/// Coefficient `k` of `a × b`.
#[inline(always)]
fn cross_term<S: Simd>(a: &[DoubleDouble<S>], b: &[DoubleDouble<S>], k: usize) -> DoubleDouble<S> {
    let mut sum = a[0].zero();
    for i in terms(a.len(), b.len(), k) {
        sum = sum + a[i].cross(b[k - i]);
    }
    sum
}

/// `W = (w P' - w' P) × P'' + w'' P × P'`, from the first `count` control points of each.
#[inline(always)]
fn form_binormal<S: Simd, const N: usize>(
    simd: S,
    points: &[Column<S, N>; 3],
    count: usize,
    weighted: bool,
    out: &mut [Row],
) {
    let (v, a) = (scaled(simd, &points[1], count), scaled(simd, &points[2], count));
    let (v, a) = (&v[..count], &a[..count]);
    if !weighted {
        for (k, out) in out.iter_mut().enumerate() {
            *out = cross_term(v, a, k).vector().rounded();
        }
        return;
    }
    let x = &scaled(simd, &points[0], count)[..count];
    let mut sums = [[a[0].zero(); N]; 3];
    let sums = sums.as_flattened_mut();
    for k in 0..2 * count - 1 {
        let (wedge, cross) = (wedge_term(x, v, k), cross_term(x, v, k));
        for (sum, &a) in sums[k..].iter_mut().zip(a) {
            *sum = *sum + (wedge.cross(a) + cross * a.weight());
        }
    }
    for (out, sum) in out.iter_mut().zip(sums) {
        *out = sum.vector().rounded();
    }
}
