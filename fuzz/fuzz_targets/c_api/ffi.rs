//! All of `fairline.h`.

use std::ffi::{CStr, c_char};

// Links the library, whose C functions are symbols but not Rust items.
use fairline as _;

pub type Status = i32;
pub const OK: Status = 0;
pub const BUFFER_TOO_SMALL: Status = 7;
pub const UNDEFINED: Status = 8;
pub const OUT_OF_MEMORY: Status = 11;
pub const INTERNAL: Status = 12;
pub const INFEASIBLE: Status = 13;

pub const SPACING_GIVEN: u32 = 3;
pub const AT_DIRECTION: u32 = 1;
pub const KEEP_DIRECTION: u32 = 0;
pub const KEEP_NOTHING: u32 = 2;

pub type Curve = *mut std::ffi::c_void;
/// A list's buffer; a span is two doubles, a joint three and a peak five.
pub type Out = *mut f64;
pub type In = *const f64;

/// Declares structs that the library reads or writes.
macro_rules! structs {
    ($($name:ident { $($field:ident: $type:ty),* $(,)? })*) => {
        $(#[repr(C)] #[derive(Clone, Copy, Debug)] pub struct $name { $(pub $field: $type),* })*
    };
}

structs! {
    Error { index: i64, message: [u8; 248] }
    Condition { index: usize, kind: u32, reserved: u32, vector: [f64; 3] }
    Options {
        size: usize, closed: u32, spacing: u32, ends: [u32; 2], vectors: [[f64; 3]; 2],
        merge_distance: f64, parameters: In, parameter_count: usize,
        conditions: *const Condition, condition_count: usize,
    }
    SmoothOptions {
        size: usize, closed: u32, reserved: u32, tolerance: f64,
        conditions: *const Condition, condition_count: usize,
    }
    SmoothReport { noise: f64, rms_deviation: f64, max_deviation: f64, farthest: usize }
    BSpline {
        size: usize, dimension: u32, degree: u32, closed: u32, reserved: u32,
        poles: In, pole_count: usize, knots: In, knot_count: usize, weights: In,
        corner_angle: f64, gap: f64,
    }
    JoinOptions { size: usize, closed: u32, reserved: u32, gap: f64, corner_angle: f64 }
    Hold { start: f64, end: f64, max_move: f64 }
    RepairOptions {
        size: usize, radius: f64, max_move: f64, ends: [u32; 2],
        holds: *const Hold, hold_count: usize,
    }
    RepairReport { radius: f64, max_move: f64, t: f64 }
}

/// Declares functions, given the types of their arguments, and lists their names.
macro_rules! functions {
    ($($name:ident($($argument:ty),*) $(-> $result:ty)?;)*) => {
        unsafe extern "C" { $(pub fn $name($(_: $argument),*) $(-> $result)?;)* }
        const DECLARED: &[&str] = &[$(stringify!($name)),*];
    };
}

functions! {
    fairline_status_message(Status) -> *const c_char;
    fairline_abi_version() -> u32;
    fairline_version() -> *const c_char;
    fairline_simd_level() -> *const c_char;

    fairline_curve_interpolate(In, usize, u32, &Options, &mut Curve, &mut Error) -> Status;
    fairline_curve_from_control_points(In, usize, u32, u32, &mut Curve, &mut Error) -> Status;
    fairline_curve_smooth(
        In, usize, u32, &SmoothOptions, &mut Curve, &mut SmoothReport, &mut Error
    ) -> Status;
    fairline_curve_from_nurbs(&BSpline, &mut Curve, &mut Error) -> Status;
    fairline_curve_from_bspline(&BSpline, &mut Curve, &mut Error) -> Status;
    fairline_curve_from_arc(In, In, In, u32, f64, f64, &mut Curve, &mut Error) -> Status;
    fairline_curve_from_polyline(In, usize, u32, u32, In, usize, &mut Curve, &mut Error) -> Status;
    fairline_curve_join(*const Curve, usize, &JoinOptions, &mut Curve, &mut Error) -> Status;
    fairline_curve_trim(Curve, f64, f64, &mut Curve, &mut Error) -> Status;
    fairline_curve_repair(
        Curve, &RepairOptions, &mut Curve, &mut RepairReport, &mut Error
    ) -> Status;
    fairline_curve_free(Curve);

    fairline_curve_dimension(Curve) -> u32;
    fairline_curve_is_closed(Curve) -> u32;
    fairline_curve_degree(Curve) -> u32;
    fairline_curve_segment_count(Curve) -> usize;
    fairline_curve_domain(Curve, Out) -> Status;
    fairline_curve_breakpoints(Curve, Out, usize, &mut usize) -> Status;
    fairline_curve_point_parameters(Curve, Out, usize, &mut usize) -> Status;
    fairline_curve_joints(Curve, Out, usize, &mut usize) -> Status;

    fairline_curve_nurbs_poles(Curve, Out, usize, &mut usize) -> Status;
    fairline_curve_nurbs_weights(Curve, Out, usize, &mut usize) -> Status;
    fairline_curve_nurbs_knots(Curve, Out, usize, &mut usize) -> Status;
    fairline_curve_control_points(Curve, Out, usize, &mut usize) -> Status;
    fairline_curve_to_bezier(Curve, Out, usize, &mut usize) -> Status;
    fairline_curve_bspline_poles(Curve, u32, Out, usize, &mut usize) -> Status;
    fairline_curve_bspline_knots(Curve, u32, Out, usize, &mut usize) -> Status;

    fairline_curve_point_at(Curve, f64, Out) -> Status;
    fairline_curve_curvature_at(Curve, f64, Out) -> Status;
    fairline_curve_evaluate(Curve, In, usize, u32, Out) -> Status;
    fairline_curve_curvature(Curve, In, usize, Out) -> Status;
    fairline_curve_signed_curvature(Curve, In, usize, Out) -> Status;
    fairline_curve_torsion(Curve, In, usize, Out) -> Status;
    fairline_curve_frenet_frames(Curve, In, usize, Out) -> Status;
    fairline_curve_sweep_frames(Curve, In, usize, In, Out) -> Status;
    fairline_bezier_evaluate(In, usize, u32, f64, u32, Out) -> Status;

    fairline_curve_max_curvature(Curve, Out) -> Status;
    fairline_curve_max_curvature_in(Curve, f64, f64, Out) -> Status;
    fairline_curve_max_curvature_places(Curve, Out, usize, &mut usize) -> Status;
    fairline_curve_segment_maxima(Curve, Out, usize, &mut usize) -> Status;
    fairline_curve_curvature_peaks(Curve, Out, usize, &mut usize) -> Status;
    fairline_curve_inflections(Curve, Out, usize, &mut usize) -> Status;
    fairline_curve_tight_spans(Curve, f64, Out, usize, &mut usize) -> Status;

    fairline_curve_length(Curve, f64, f64, Out) -> Status;
    fairline_curve_parameters_at_lengths(Curve, In, usize, Out) -> Status;
    fairline_curve_closest_points(Curve, In, usize, Out, Out) -> Status;
    fairline_curve_closest_points_in(Curve, f64, f64, In, usize, Out, Out) -> Status;
    fairline_curve_bounds(Curve, Out, Out) -> Status;
    fairline_curve_tessellate(Curve, f64, f64, Out, usize, &mut usize) -> Status;
}

/// Checks that no function of the header is missing above, where the compiler warns of any that is
/// never called. Then tries those that take no curve.
pub fn check_library() {
    let header = include_str!("../../../include/fairline.h");
    let code = header.lines().filter(|line| line.starts_with(char::is_alphabetic));
    for (start, _) in code.filter_map(|line| line.split_once('(')) {
        let name = start.rsplit([' ', '*']).next().unwrap();
        assert!(DECLARED.contains(&name), "{name} is not fuzzed");
    }
    // SAFETY: these take no pointers, and give static text.
    unsafe {
        assert_eq!(fairline_abi_version(), 1);
        let messages = (-1..=INFEASIBLE + 1).map(|status| fairline_status_message(status));
        for text in messages.chain([fairline_version(), fairline_simd_level()]) {
            assert!(!CStr::from_ptr(text).is_empty());
        }
    }
}
