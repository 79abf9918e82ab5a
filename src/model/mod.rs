//! The models, one folder a paper. Pure Rust with no browser types; times are in hours.

pub mod availability;
pub mod backup;
pub mod disks;
pub mod interpolation;
pub mod lifetime;
pub mod replenish;
pub mod system;
pub mod traffic;
