//! Tests from outside the crate, through its public API and its command line. They are one program,
//! so that they are linked once and share the cores.
#![cfg(not(target_arch = "wasm32"))]

mod availability;
mod backup;
mod cluster;
mod command_line;
mod common;
mod design;
mod exercises;
mod exports;
mod finding;
mod import;
mod kinds;
mod layers;
mod lifetime;
mod links;
mod log_advice;
mod log_tables;
mod logs;
mod network;
mod options;
mod reference;
mod replay;
mod replenish;
mod shell;
mod sweeps;
mod system;
mod teaching;
mod traffic;
mod unused;
