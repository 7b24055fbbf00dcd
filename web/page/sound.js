// Plays the samples that the game mixes each frame, one buffer straight after another.

/** Seconds of sound that are kept queued. Each gap adds a step, since lag is better than a crackle; time takes it off. */
const LEAD = { least: 0.06, most: 0.25, step: 0.03, fadeASecond: 0.003 };
/** Seconds ahead at which sound begins after a gap. */
const HEAD_START = 0.01;

let context;
let rate;
let lead = LEAD.least;
/** The sample of the context's clock at which the queue ends. */
let end = 0;

/** A browser plays nothing before a press. */
function wake() {
  if (document.hidden || !globalThis.AudioContext || navigator.userActivation?.hasBeenActive === false) return;
  context ??= new AudioContext({ sampleRate: rate, latencyHint: "interactive" });
  if (context.state !== "running") context.resume().catch(() => {});
}

export function prepareSound(samplesASecond) {
  rate = samplesASecond;
  ["keydown", "pointerdown", "pointerup", "touchend"].forEach((press) => addEventListener(press, wake, true));
  document.addEventListener("visibilitychange", () => {
    if (document.hidden) context?.suspend().catch(() => {});
    else if (context) wake();
    end = 0;
  });
}

export function samplesWanted() {
  // A gamepad's press counts too, but makes no event.
  if (!context && navigator.userActivation?.hasBeenActive) wake();
  if (context?.state !== "running") return 0;
  const now = context.currentTime;
  if (end / rate < now) {
    if (end > 0) lead = Math.min(LEAD.most, lead + LEAD.step);
    end = Math.ceil((now + HEAD_START) * rate);
  }
  return Math.max(0, Math.floor((now + lead) * rate) - end);
}

/** For the next sample to be queued. */
export function secondsUntilHeard() {
  return end / rate - context.currentTime + (context.outputLatency || context.baseLatency || 0);
}

export function queueSamples(samples) {
  const buffer = context.createBuffer(1, samples.length, rate);
  buffer.getChannelData(0).set(samples);
  const source = new AudioBufferSourceNode(context, { buffer });
  source.connect(context.destination);
  source.start(end / rate);
  end += samples.length;
  lead = Math.max(LEAD.least, lead - LEAD.fadeASecond * buffer.duration);
}
