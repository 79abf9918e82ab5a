//! The site's web worker for one block's chain.

fn main() {
    #[cfg(target_arch = "wasm32")]
    churnlab::programs::block_worker();
}
