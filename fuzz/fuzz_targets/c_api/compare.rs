//! Comparing points and directions.

use fairline_fuzz::distance;

#[track_caller]
pub fn assert_near(found: [f64; 3], expected: [f64; 3], most: f64) {
    let apart = distance(found, expected);
    assert!(apart <= most, "{found:?} is {apart:e} from {expected:?}, not within {most:e}");
}

/// The angle between two vectors, to first order, or NaN if one is zero.
pub fn turn(a: [f64; 3], b: [f64; 3]) -> f64 {
    let [a, b] = [a, b].map(|vector| {
        let largest = vector.iter().fold(0.0, |largest, x| x.abs().max(largest));
        let vector = vector.map(|x| x / largest);
        vector.map(|x| x / distance(vector, [0.0; 3]))
    });
    distance(a, b)
}
