//! Runs `fairline-check` as a user would.

mod accepted;
mod airfoils;
mod blocks;
mod command;
mod documents;
mod doubts;
mod dxf;
mod entities;
mod files;
mod fillets;
mod foreign;
mod maps;
mod outlines;
mod outputs;
mod per_axis;
mod refused;
mod repairs;
mod report;
mod sample;
mod several;
mod smoothing;
mod units;
mod workbooks;
