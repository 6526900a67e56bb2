//! Banded solves and traces, against dense ones.

use nalgebra::{DMatrix, DVector};

use super::*;

/// Numbers from -1 to 1 with no pattern that a band could follow.
fn scattered(index: usize) -> f64 {
    ((index * index) as f64).sin()
}

/// One sum of outer products, as a band and written out in full.
fn example<const W: usize>(size: usize, cyclic: bool) -> (Banded<W>, DMatrix<f64>) {
    let mut banded = Banded::new(size, cyclic).unwrap();
    let mut dense = DMatrix::identity(size, size);
    for first in 0..size {
        banded.add_outer(first, &[1.0], 1.0);
        if cyclic || first + W <= size {
            let values: [f64; W] = std::array::from_fn(|k| scattered(first * W + k + 1));
            banded.add_outer(first, &values, 3.0);
            let mut vector = DVector::zeros(size);
            (0..W).for_each(|k| vector[(first + k) % size] += values[k]);
            dense += 3.0 * &vector * vector.transpose();
        }
    }
    (banded, dense)
}

fn check_solutions<const W: usize>() {
    for (size, cyclic) in (1..40).flat_map(|size| [(size, false), (size, true)]) {
        let (mut banded, dense) = example::<W>(size, cyclic);
        let planted = DVector::from_fn(size, |index, _| scattered(index + 7));
        let mut values = &dense * &planted;
        assert!(banded.factor());
        banded.solve(values.as_mut_slice());
        assert!((values - planted).amax() < 1e-13, "{W} wide, size {size}, cyclic: {cyclic}");
    }
}

#[test]
fn a_planted_solution_is_found_at_every_size() {
    check_solutions::<1>();
    check_solutions::<2>();
    check_solutions::<4>();
    check_solutions::<12>();
}

#[test]
fn the_trace_is_that_of_the_dense_inverse() {
    for (size, cyclic) in (1..40).flat_map(|size| [(size, false), (size, true)]) {
        let (mut banded, dense) = example::<4>(size, cyclic);
        let mut other = banded.rows_mut().to_vec();
        other.iter_mut().for_each(|row| row[0] -= 1.0);
        // The inverse times (the matrix less the identity).
        let expected = size as f64 - dense.try_inverse().unwrap().trace();
        assert!(banded.factor());
        let trace = banded.trace_of_inverse_times(&other);
        assert!((trace - expected).abs() < 1e-12, "size {size}, cyclic: {cyclic}");
    }
}

#[test]
fn a_matrix_that_is_not_positive_definite_is_refused() {
    for (cyclic, index) in [(false, 0), (false, 9), (true, 3), (true, 9)] {
        for diagonal in [-1.0, 0.0, f64::NAN, f64::INFINITY] {
            let (mut banded, _) = example::<4>(10, cyclic);
            banded.rows_mut()[index][0] = diagonal;
            assert!(!banded.factor(), "{diagonal} in row {index}, cyclic: {cyclic}");
        }
    }
}
