//! How curvature becomes height, on the graph and on the comb, so that a spike leaves room.

use crate::report::round_step;

/// A peak more than this many times the typical curvature makes the scale logarithmic.
const LINEAR_UP_TO: f64 = 6.0;
/// The most that a logarithmic scale spans. A higher peak runs off the top.
const LOGARITHMIC_SPAN: f64 = 2000.0;

#[derive(Clone, Copy)]
pub struct Scale {
    top: f64,
    /// Below this the scale is linear and above it logarithmic; none if it is linear throughout.
    knee: Option<f64>,
}

impl Scale {
    /// A scale that reaches `top` if it can, and keeps `typical` in sight. Both are above zero.
    pub fn new(typical: f64, top: f64) -> Self {
        let knee = typical / 2.0;
        Self {
            top: top.min(LOGARITHMIC_SPAN * knee),
            knee: (top > LINEAR_UP_TO * typical).then_some(knee),
        }
    }

    pub fn is_linear(self) -> bool {
        self.knee.is_none()
    }

    pub fn holds(self, curvature: f64) -> bool {
        curvature <= self.top
    }

    /// From 0 to 1.
    pub fn height(self, curvature: f64) -> f64 {
        let bent = |value: f64| self.knee.map_or(value, |knee| (value / knee).asinh());
        bent(curvature.min(self.top)) / bent(self.top)
    }

    pub fn ticks(self) -> Vec<f64> {
        let Some(knee) = self.knee else {
            return even_ticks(self.top, 5.0);
        };
        let decades = (knee.log10().floor() as i32..).map(|power| 10f64.powi(power));
        let rising = decades.flat_map(|decade| [decade, 3.0 * decade]);
        let shown = rising.skip_while(|&tick| self.height(tick) < 0.08);
        std::iter::once(0.0).chain(shown.take_while(|&tick| tick <= self.top)).collect()
    }
}

/// Round values from 0 to `top`, with up to about twice `count` steps between them.
pub fn even_ticks(top: f64, count: f64) -> Vec<f64> {
    let step = round_step(1.5 * top / count);
    (0..=(top / step) as usize).map(|n| n as f64 * step).collect()
}
