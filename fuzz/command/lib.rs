//! The stages of `fairline-check` as a library, so that its fuzz targets share one build of them.

#[path = "../../src/bin/fairline-check/args/mod.rs"]
pub mod args;
#[path = "../../src/bin/fairline-check/check/mod.rs"]
pub mod check;
#[path = "../../src/bin/fairline-check/draw/mod.rs"]
pub mod draw;
#[path = "../../src/bin/fairline-check/make/mod.rs"]
pub mod make;
#[path = "../../src/bin/fairline-check/progress.rs"]
pub mod progress;
#[path = "../../src/bin/fairline-check/read/mod.rs"]
pub mod read;
#[path = "../../src/bin/fairline-check/report/mod.rs"]
pub mod report;
#[path = "../../src/bin/fairline-check/write/mod.rs"]
pub mod write;

pub type Failure = Box<dyn std::error::Error>;
