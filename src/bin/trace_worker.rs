//! The site's web worker for traces.

fn main() {
    #[cfg(target_arch = "wasm32")]
    churnlab::programs::trace_worker();
}
