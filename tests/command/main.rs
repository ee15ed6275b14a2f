//! Tests of the real binary.
#![cfg(unix)]

mod behaviour;
mod docs;
mod screen;
mod shell;
#[path = "../support/terminal.rs"]
mod terminal;
