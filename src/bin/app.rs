//! The site's page.

fn main() {
    #[cfg(target_arch = "wasm32")]
    churnlab::programs::app();
}
