// The browser's database, as `src/store/vault` expects it: records by name, a write that is made only if the record is
// still the one expected, and news of it all in order. A record is { text, revision, holder }.

import { announce } from "./page.js";

const NAME = "upbeat";
const RECORDS = "records";
const TAB_LOCK = "upbeat tab ";
/** The records in this folder are read only when the game asks, and until then stand as `UNREAD`. */
const READ_ON_DEMAND = "data/entered/";
const UNREAD = { text: "", revision: 0 };
/** Milliseconds to wait for the database to open, before a failed reading is tried again, and between counts of the tabs. */
const PATIENCE = 5000;
const RETRY = 1000;
const ROLL_CALL = 1000;

const tab = `${Date.now()}-${Math.random().toString(36).slice(2)}`;
const news = [];
/** The revision last seen under each name. */
const seen = new Map();
let connection;
/** Those who wait for a connection. */
const waiting = new Set();
let channel;
let hasAskedToPersist = false;
let persists = false;
let queue = Promise.resolve();

export const tabName = () => tab;
export const nextNews = () => news.shift();
export const isPersistent = () => persists;

/** One errand at a time keeps the news in order. */
function inTurn(errand) {
  queue = queue.then(errand);
  return queue;
}

/** An opening that takes too long fails, but is not given up: whenever it succeeds, its connection is used. */
function open() {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(NAME, 1);
    waiting.add(resolve);
    request.onupgradeneeded = () => request.result.createObjectStore(RECORDS);
    request.onerror = () => reject(request.error);
    request.onsuccess = () => {
      if (connection) request.result.close();
      connection ??= request.result;
      waiting.forEach((wake) => wake());
      waiting.clear();
    };
    setTimeout(() => reject(new DOMException("its database does not answer", "TimeoutError")), PATIENCE);
  });
}

/** Resolves once all that `work` has asked of the records is done. After a failure the database is opened afresh. */
async function transact(mode, work) {
  if (!connection) await open();
  try {
    await new Promise((resolve, reject) => {
      const transaction = connection.transaction(RECORDS, mode);
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
      // A request that throws in a handler would otherwise hide its cause.
      const then = (request, next) => {
        request.onsuccess = () => {
          try {
            next(request.result);
          } catch (error) {
            reject(error);
            transaction.abort();
          }
        };
      };
      work(transaction.objectStore(RECORDS), then);
    });
  } catch (error) {
    connection?.close();
    connection = undefined;
    throw error;
  }
}

function causeOf(error) {
  if (error?.name === "QuotaExceededError") return "This browser's storage is full, so nothing more can be saved in it.";
  if (error?.name === "TimeoutError") return "This browser's storage is slow to answer.";
  return `This browser does not let Upbeat save anything (${error?.message || "it gave no cause"}).`;
}

function tell(kind, path, record) {
  seen.set(path, record?.revision);
  news.push({ kind, path, ...record });
}

/** Tells of every record that is not as it was last seen. */
async function readAll() {
  const found = new Map();
  await transact("readonly", (records, then) => {
    then(records.getAllKeys(), (paths) => {
      for (const path of paths) {
        if (path.startsWith(READ_ON_DEMAND)) found.set(path, { ...UNREAD, revision: seen.get(path) ?? UNREAD.revision });
        else then(records.get(path), (record) => found.set(path, record));
      }
    });
  });
  for (const path of new Set([...found.keys(), ...seen.keys()])) {
    const record = found.get(path);
    if (record?.revision !== seen.get(path)) tell("found", path, record);
  }
}

async function read(paths) {
  const found = new Map();
  await transact("readonly", (records, then) => {
    for (const path of paths) then(records.get(path), (record) => found.set(path, record));
  });
  for (const [path, record] of found) tell("found", path, record);
}

export function fetchRecords(paths) {
  const fail = (error) => paths.forEach((path) => news.push({ kind: "unreadable", path, text: causeOf(error) }));
  inTurn(() => read(paths).catch(fail));
}

/** With no revision, it removes the record. */
export function writeRecord(path, expected, revision, text, holder) {
  const record = revision === undefined ? undefined : { text, revision, holder };
  inTurn(async () => {
    let there;
    const isAsExpected = () => expected === UNREAD.revision || there?.revision === expected;
    try {
      await transact("readwrite", (records, then) => {
        then(records.get(path), (found) => {
          there = found;
          if (!isAsExpected()) return;
          if (record) records.put(record, path);
          else records.delete(path);
        });
      });
    } catch (error) {
      return news.push({ kind: "refused", path, text: causeOf(error) });
    }
    if (!isAsExpected()) return tell("overtaken", path, there);
    tell("kept", path, { revision });
    channel?.postMessage(path);
    askToPersist();
  });
}

/** Some browsers put the question to the player, so it waits until there is something to keep. */
function askToPersist() {
  if (hasAskedToPersist || persists) return;
  hasAskedToPersist = true;
  navigator.storage?.persist?.().then((isGranted) => (persists = isGranted), () => {});
}

/** The game starts after the first try. It takes in what a later one finds as it does another tab's changes. */
async function readUntilItWorks(toldCause) {
  try {
    await readAll();
    announce("reading");
  } catch (error) {
    const cause = causeOf(error);
    const outlook = "What was saved before comes back as soon as it can be read, and what you do meanwhile is added to it.";
    if (cause !== toldCause) announce("reading", `${cause} ${outlook}`);
    setTimeout(() => inTurn(() => readUntilItWorks(cause)), RETRY);
  }
}

/** Each tab holds a lock, which the browser frees however the tab ends. */
async function watchTabs() {
  navigator.locks.request(TAB_LOCK + tab, () => new Promise(() => {})).catch(() => {});
  let last = "";
  const count = async () => {
    const names = (await navigator.locks.query()).held.map((lock) => lock.name);
    const all = names.filter((name) => name.startsWith(TAB_LOCK)).map((name) => name.slice(TAB_LOCK.length));
    const tabs = all.filter((other) => other !== tab).sort();
    if (tabs.join() !== last) news.push({ kind: "tabs", tabs });
    last = tabs.join();
  };
  await count();
  setInterval(() => count().catch(() => {}), ROLL_CALL);
}

/** Reads what is stored, and from then on follows the other tabs. A change that is missed only overtakes a write. */
export async function readDatabase() {
  const follow = (errand) => inTurn(() => errand().catch(() => {}));
  await watchTabs().catch(() => {});
  try {
    channel = new BroadcastChannel(NAME);
    channel.onmessage = ({ data: path }) => follow(() => read([path]));
    // A page that the browser has frozen hears no messages.
    document.addEventListener("resume", () => follow(readAll));
    addEventListener("pageshow", ({ persisted }) => persisted && follow(readAll));
  } catch {
    // Storage is forbidden, as the reading will say.
  }
  navigator.storage?.persisted?.().then((isSo) => (persists ||= isSo), () => {});
  await inTurn(() => readUntilItWorks());
}
