//! The time of day. The standard library has none in a browser.

use std::time::Duration;

/// Since the start of 1970.
#[cfg(not(target_family = "wasm"))]
pub fn now() -> Duration {
    std::time::UNIX_EPOCH.elapsed().unwrap_or_default()
}

/// Since the start of 1970.
#[cfg(target_family = "wasm")]
pub fn now() -> Duration {
    #[wasm_bindgen::prelude::wasm_bindgen]
    extern "C" {
        #[wasm_bindgen(js_namespace = Date, js_name = now)]
        fn milliseconds() -> f64;
    }
    Duration::from_millis(milliseconds() as u64)
}
