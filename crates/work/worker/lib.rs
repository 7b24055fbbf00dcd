//! The module that a browser's workers run: all of [`upbeat_work::answer`], and nothing of the engine. `web/worker.js`
//! is its other half.

#![cfg(target_family = "wasm")]

use upbeat_evolve::Progress;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = reportProgress)]
    fn report_progress(share: f32);

    #[wasm_bindgen(js_name = reportPanic)]
    fn report_panic(words: &str);
}

#[wasm_bindgen(start)]
fn start() {
    std::panic::set_hook(Box::new(|panic| report_panic(&panic.to_string())));
}

/// Does the work that a message asks for.
#[wasm_bindgen]
pub fn answer(question: &[u8]) -> Vec<u8> {
    upbeat_work::answer(question, &Progress::heard_by(report_progress))
}
