//! The one way in: every function that can fail runs its work through here.

use std::panic::{AssertUnwindSafe, catch_unwind};

use super::float_mode::HostMode;
use super::pointers::NULL;
use super::status::{FAIRLINE_ERROR_INTERNAL, FAIRLINE_OK, fairline_status};
use super::types::fairline_curve;
use crate::{Curve, Error, ErrorKind, Result};

pub const FAULT: Error =
    ErrorKind::Internal.because("an internal fault in Fairline; please report the input");

/// Runs `work` in the default floating-point mode, and gives `fault` if it panics. No input is
/// known to cause that; this is the last resort that keeps a panic from unwinding into the host.
#[inline(always)]
pub fn guarded<T>(fault: impl FnOnce() -> T, work: impl FnOnce() -> T) -> T {
    let work = AssertUnwindSafe(
        #[inline(always)]
        move || {
            // A constant, so that the test's own build of the library compiles none of the work.
            if cfg!(fairline_force_panic) {
                panic!("forced, to test the guard");
            }
            work()
        },
    );
    // Each arm catches a closure of its own. One that both shared would not be inlined.
    match HostMode::unless_default() {
        None => catch_unwind(work),
        #[expect(clippy::redundant_closure)]
        Some(host) => host.in_default_mode(move || catch_unwind(AssertUnwindSafe(|| work()))),
    }
    .unwrap_or_else(|_| fault())
}

/// Runs guarded work for its status alone, which needs no more than a register.
#[inline(always)]
pub fn call(work: impl FnOnce() -> Result<()>) -> fairline_status {
    guarded(
        || FAIRLINE_ERROR_INTERNAL,
        #[inline(always)]
        move || status_of(&work()),
    )
}

#[inline(always)]
pub fn status_of<T>(result: &Result<T>) -> fairline_status {
    result.as_ref().map_or_else(|error| error.kind() as fairline_status, |_| FAIRLINE_OK)
}

/// Runs a query of a curve, which must be NULL or alive.
#[inline(always)]
pub unsafe fn query(
    curve: *const fairline_curve,
    work: impl FnOnce(&Curve) -> Result<()>,
) -> fairline_status {
    call(
        #[inline(always)]
        move || {
            // SAFETY: the caller vouches for the curve.
            work(&unsafe { curve.as_ref() }.ok_or(NULL)?.0)
        },
    )
}
