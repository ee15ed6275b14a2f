//! Tests of the library through its public API.

mod cases;
mod games;
#[path = "../support/generate.rs"]
mod generate;
#[path = "../support/rows.rs"]
mod rows;
