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

#[cfg(target_arch = "x86_64")]
use std::arch::asm;

/// A floating-point mode other than the default: the host's control register.
#[cfg(target_arch = "x86_64")]
pub struct HostMode(u32);

#[cfg(target_arch = "x86_64")]
impl HostMode {
    /// Traps masked, rounding to nearest and no flush to zero.
    const DEFAULT: u32 = 0x1f80;
    /// The bits that only record past exceptions.
    const FLAGS: u32 = 0x3f;

    #[inline(always)]
    pub fn unless_default() -> Option<Self> {
        let mut host = 0u32;
        // SAFETY: this stores the control register in a local, and changes nothing else.
        unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut host, options(nostack, preserves_flags)) };
        (host & !Self::FLAGS != Self::DEFAULT).then_some(Self(host))
    }

    /// Runs `work`, which must not unwind, in the default mode, and then restores this one.
    #[cold]
    #[inline(never)]
    pub fn in_default_mode<T>(self, work: impl FnOnce() -> T) -> T {
        extern "sysv64" fn run(job: &mut &mut dyn FnMut()) {
            job();
        }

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
                in("r12") &[Self::DEFAULT, self.0],
                in("rdi") &mut job,
                clobber_abi("sysv64"),
            );
        }
        result.expect("the job has run")
    }
}

/// Other processors are left in the host's mode.
#[cfg(not(target_arch = "x86_64"))]
pub enum HostMode {}

#[cfg(not(target_arch = "x86_64"))]
impl HostMode {
    pub fn unless_default() -> Option<Self> {
        None
    }

    pub fn in_default_mode<T>(self, _: impl FnOnce() -> T) -> T {
        match self {}
    }
}
