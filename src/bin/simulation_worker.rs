//! The site's web worker for the simulated models.

fn main() {
    #[cfg(target_arch = "wasm32")]
    churnlab::programs::simulation_worker();
}
