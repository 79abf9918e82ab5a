//! The site's web worker.

fn main() {
    #[cfg(target_arch = "wasm32")]
    churnlab::programs::worker();
}
