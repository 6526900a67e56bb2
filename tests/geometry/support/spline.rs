//! B-splines, rational or not, by de Boor's algorithm, which shares nothing with the library's
//! evaluation.

use fairline::{BSpline, Curve};

use super::{V, lift_all, rows};

#[derive(Clone, Debug)]
pub struct Spline {
    pub degree: usize,
    pub poles: Vec<V>,
    /// None, or one for each pole.
    pub weights: Vec<f64>,
    pub knots: Vec<f64>,
    pub dimension: usize,
    pub closed: bool,
}

impl Spline {
    pub fn new<const D: usize>(degree: usize, poles: &[[f64; D]], knots: &[f64]) -> Self {
        assert_eq!(knots.len(), poles.len() + degree + 1);
        Self {
            degree,
            poles: lift_all(poles),
            weights: Vec::new(),
            knots: knots.to_vec(),
            dimension: D,
            closed: false,
        }
    }

    /// Bézier segments end to end, each a unit of parameter wide.
    pub fn beziers<const D: usize>(degree: usize, poles: &[[f64; D]]) -> Self {
        let last = (poles.len() - 1) / degree;
        let joints = (0..=last).flat_map(|k| vec![k as f64; degree]);
        let knots: Vec<f64> = [0.0].into_iter().chain(joints).chain([last as f64]).collect();
        Self::new(degree, poles, &knots)
    }

    pub fn weighted(self, weights: &[f64]) -> Self {
        Self { weights: weights.to_vec(), ..self }
    }

    pub fn exported(curve: &Curve) -> Self {
        let (poles, knots) = (curve.nurbs_poles().unwrap(), curve.nurbs_knots().unwrap());
        let spline =
            Self::new(curve.degree(), &poles, &knots).weighted(&curve.nurbs_weights().unwrap());
        Self { dimension: curve.dimension(), closed: curve.is_closed(), ..spline }
    }

    pub fn closed(self) -> Self {
        Self { closed: true, ..self }
    }

    pub fn moved(mut self, offset: V) -> Self {
        self.poles.iter_mut().for_each(|pole| *pole += offset);
        self
    }

    pub fn import(&self) -> Curve {
        self.import_with(|bspline| bspline).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }

    pub fn import_with_knots(&self, knots: &[f64]) -> Curve {
        Self { knots: knots.to_vec(), ..self.clone() }.import()
    }

    /// What `from_bspline` takes goes through that, and the rest through `from_nurbs`.
    pub fn import_with(
        &self,
        adjust: impl Fn(BSpline<'_>) -> BSpline<'_>,
    ) -> fairline::Result<Curve> {
        let (plane, space) = (rows::<2>(&self.poles), rows::<3>(&self.poles));
        let bspline = match self.dimension {
            2 => BSpline::new(self.degree, &plane, &self.knots),
            _ => BSpline::new(self.degree, &space, &self.knots),
        };
        let bspline = adjust(bspline.closed(self.closed));
        match self.weights.is_empty() {
            true if self.degree <= 3 => Curve::from_bspline(&bspline),
            true => Curve::from_nurbs(&bspline),
            false => Curve::from_nurbs(&bspline.weights(&self.weights)),
        }
    }

    /// The distinct knots of the domain.
    pub fn breakpoints(&self) -> Vec<f64> {
        let mut knots = self.knots[self.degree..=self.poles.len()].to_vec();
        knots.dedup();
        knots
    }

    /// A knot belongs to the span that it starts, and the domain's end to the last span.
    pub fn derivative(&self, t: f64, order: usize) -> V {
        if self.weights.is_empty() {
            return self.de_boor(&self.poles, t, order);
        }
        // Leibniz's rule, about the first pole.
        let pairs = self.poles.iter().zip(&self.weights);
        let tops: Vec<V> = pairs.map(|(pole, &weight)| (pole - self.poles[0]) * weight).collect();
        let weights: Vec<V> = self.weights.iter().map(|&weight| V::repeat(weight)).collect();
        let mut lower: Vec<V> = Vec::new();
        for n in 0..=order {
            let mut top = self.de_boor(&tops, t, n);
            for k in 1..=n {
                let binomial = if k == n { 1.0 } else { n as f64 };
                top -= lower[n - k] * (binomial * self.de_boor(&weights, t, k).x);
            }
            lower.push(top / self.de_boor(&weights, t, 0).x);
        }
        if order == 0 { lower[0] + self.poles[0] } else { lower[order] }
    }

    fn de_boor(&self, poles: &[V], t: f64, order: usize) -> V {
        let (degree, knots) = (self.degree, &self.knots);
        if order > degree {
            return V::zeros();
        }
        let span = (degree..self.poles.len())
            .rfind(|&k| knots[k] <= t && knots[k] < knots[k + 1])
            .expect("t is before the domain");
        let mut column = poles[span - degree..=span].to_vec();
        for round in 1..=degree {
            for j in (round..=degree).rev() {
                let (low, high) = (knots[span - degree + j], knots[span + j + 1 - round]);
                let slope = (column[j] - column[j - 1]) / (high - low);
                column[j] = if round <= order {
                    slope * (degree + 1 - round) as f64
                } else {
                    column[j - 1] + slope * (t - low)
                };
            }
        }
        column[degree]
    }
}
