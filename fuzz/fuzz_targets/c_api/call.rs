//! Calling the C ABI, and the rules that every call must keep.

use std::ptr::null_mut;

use crate::ffi::{BUFFER_TOO_SMALL, INFEASIBLE, INTERNAL, OK, OUT_OF_MEMORY, Out, Status};

/// Calls a C function, and gives its status, which must be one that an input may cause.
macro_rules! call {
    ($function:ident($($argument:expr),*)) => {
        // SAFETY: each caller passes a live curve, and buffers of the sizes that the header asks.
        $crate::call::checked(unsafe { $crate::ffi::$function($($argument),*) })
    };
}

/// The items of a C function's list, `width` doubles each, or `None` if it refuses.
macro_rules! list {
    ($width:expr, $function:ident($($argument:expr),*)) => {
        $crate::call::fetch($width, |out, capacity, count| {
            $crate::call::call!($function($($argument,)* out, capacity, count))
        })
    };
}

/// The curve of a constructor whose last two arguments are left out, or its status. The trace
/// shows `given`.
macro_rules! build {
    ($given:expr, $function:ident($($argument:expr),*)) => {
        $crate::handle::Curve::build(stringify!($function), &$given, |out, error| {
            $crate::call::call!($function($($argument,)* out, error))
        })
    };
}

pub(crate) use {build, call, list};

pub fn checked(status: Status) -> Status {
    let is_fault = [OUT_OF_MEMORY, INTERNAL].contains(&status);
    assert!((OK..=INFEASIBLE).contains(&status) && !is_fault, "status {status}");
    status
}

/// Asks for the size, then with too little room, then with just enough.
pub fn fetch(width: usize, ask: impl Fn(Out, usize, &mut usize) -> Status) -> Option<Vec<f64>> {
    let (mut needed, mut count) = (0, 0);
    if ask(null_mut(), 0, &mut needed) != OK {
        return None;
    }
    if needed > 1 {
        let mut short = vec![0.0; (needed - 1) * width];
        assert_eq!(ask(short.as_mut_ptr(), needed - 1, &mut count), BUFFER_TOO_SMALL);
    }
    let mut items = vec![f64::NAN; needed * width];
    assert_eq!(ask(items.as_mut_ptr(), needed, &mut count), OK);
    assert_eq!(count, needed);
    assert!(!items.iter().any(|x| x.is_nan()), "{items:?}");
    Some(items)
}
