// A Web Worker. The build puts the bindings of `crates/work/worker` before this, as `wasm_bindgen`.

/** Milliseconds between two reports of progress. */
const REPORT_INTERVAL = 30;

let reportedAt = 0;
let panic;

function reportProgress(share) {
  if (performance.now() < reportedAt + REPORT_INTERVAL) return;
  reportedAt = performance.now();
  postMessage({ share });
}

function reportPanic(words) {
  panic = words;
}

onmessage = ({ data: { module, question } }) => {
  try {
    if (module) return wasm_bindgen.initSync({ module });
    const answer = wasm_bindgen.answer(question);
    postMessage({ answer }, [answer.buffer]);
  } catch (error) {
    postMessage({ failure: panic ?? error.message });
  }
};
