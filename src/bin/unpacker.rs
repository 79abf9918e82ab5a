//! Unpacks the page's module, which the site serves in the `.lzma` format. That is a quarter smaller
//! than gzip, the best that static hosts can be counted on for.

/// The bytes that an `.lzma` file holds.
#[cfg(target_arch = "wasm32")]
#[wasm_bindgen::prelude::wasm_bindgen]
pub fn unpack(packed: &[u8]) -> Result<Vec<u8>, wasm_bindgen::JsError> {
    use std::io::Read;

    let mut bytes = Vec::new();
    lzma_rust2::LzmaReader::new_mem_limit(packed, u32::MAX, None)?.read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn main() {}
