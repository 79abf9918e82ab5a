//! The site's web worker for the other work on Markov chains.

fn main() {
    #[cfg(target_arch = "wasm32")]
    churnlab::programs::chain_worker();
}
