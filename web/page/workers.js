// Starts and stops the Web Workers, as the game's crew says, and queues their reports.

const FEWEST = 2;
const MOST = 3;

const workers = new Map();
const reports = [];
let scriptAddress;
let compiled;

/** Both are held in memory, so that a worker can be started offline, or after a new version has replaced this one. */
export function prepareWorkers(script, module) {
  scriptAddress = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  compiled = module;
}

/** At least two, so that easing a level never queues behind evolving the next. */
export function crewSize() {
  return Math.max(FEWEST, Math.min(MOST, (navigator.hardwareConcurrency || 0) - 1));
}

function hire(number) {
  const worker = new Worker(scriptAddress);
  worker.onmessage = ({ data }) => reports.push({ number, ...data });
  worker.onerror = worker.onmessageerror = (event) => {
    event.preventDefault();
    reports.push({ number, failure: event.message || "it could not be started" });
  };
  worker.postMessage({ module: compiled });
  workers.set(number, worker);
  return worker;
}

export function askWorker(number, bytesOfTheGame) {
  const question = bytesOfTheGame.slice();
  try {
    (workers.get(number) ?? hire(number)).postMessage({ question }, [question.buffer]);
  } catch (error) {
    reports.push({ number, failure: error.message });
  }
}

export function stopWorker(number) {
  workers.get(number)?.terminate();
  workers.delete(number);
}

export function nextReport() {
  return reports.shift();
}
