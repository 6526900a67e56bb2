//! Runs `fairline-check` as a user would.

mod accepted;
mod airfoils;
mod command;
mod doubts;
mod files;
mod foreign;
mod maps;
mod outputs;
mod per_axis;
mod refused;
mod report;
mod sample;
mod several;
mod units;
mod workbooks;
