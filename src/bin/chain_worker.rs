//! The site's web worker for Markov chains.

fn main() {
    #[cfg(target_arch = "wasm32")]
    churnlab::programs::chain_worker();
}
