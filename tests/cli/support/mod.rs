//! What the tests share: a way to run the command, and files to run it on.

pub mod command;
pub mod dxf;
pub mod sample;
pub mod xlsx;
