//! Computing in the default floating-point mode, whatever the host has set.
//!
//! The kernels make infinities and NaNs on purpose in lanes that they discard. In a host that has
//! unmasked floating-point traps, each of those would be a crash.
//!
//! Rust assumes the default mode wherever its code runs, and its docs for `_mm_setcsr` allow a
//! change only within one block of assembly that undoes it again. So one block sets the default
//! mode, calls the work and restores the host's. The few instructions of an export before and after
//! that block still run in the host's mode, which Rust promises nothing about. This relies on their
//! doing no arithmetic on doubles: the work is behind a test of the mode, and is passed on as an
//! opaque call if that fails. tests/host/c/float_modes.c runs every export with all traps unmasked.

/// Runs `work`, which must not unwind, with traps masked, rounding to nearest and no flush to zero.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
pub fn in_default_mode<T>(work: impl FnOnce() -> T) -> T {
    use std::arch::asm;

    const DEFAULT: u32 = 0x1f80;
    /// The bits that only record past exceptions.
    const FLAGS: u32 = 0x3f;

    extern "sysv64" fn run(job: &mut &mut dyn FnMut()) {
        job();
    }

    #[cold]
    #[inline(never)]
    fn switched<T>(host: u32, work: impl FnOnce() -> T) -> T {
        let (mut work, mut result) = (Some(work), None);
        let mut job: &mut dyn FnMut() = &mut || result = work.take().map(|work| work());
        // SAFETY: `run` is called by its own convention, on a stack that is aligned for a call, and
        // does not unwind. The mode is the same after the block as before it.
        unsafe {
            asm!(
                "ldmxcsr [r12]",
                "call {run}",
                "ldmxcsr [r12 + 4]",
                run = in(reg) run as extern "sysv64" fn(_),
                in("r12") &[DEFAULT, host],
                in("rdi") &mut job,
                clobber_abi("sysv64"),
            );
        }
        result.expect("the job has run")
    }

    let mut host = 0u32;
    // SAFETY: this stores the control register in a local, and changes nothing else.
    unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut host, options(nostack, preserves_flags)) };
    if host & !FLAGS == DEFAULT { work() } else { switched(host, work) }
}

/// Other processors are left in the host's mode.
#[cfg(not(target_arch = "x86_64"))]
#[inline(always)]
pub fn in_default_mode<T>(work: impl FnOnce() -> T) -> T {
    work()
}
