// Gets the two wasm programs: from this file, from another playground on the same page, or from the host.
import { messageOf } from "../dom.js";

/** @typedef {keyof typeof PROGRAMS} Name */

/** @type {Map<string, Promise<Blob>>} */
const downloads = new Map();
Reflect.set(window, "breatheDownloads", downloads);

/** @type {Map<Name, (share: number) => void>} */
export const progressListeners = new Map();

/** Whether this is the one-file build, which carries the programs after its script. */
export const isOneFile = document.documentElement.hasAttribute("data-one-file");

/**
 * @param {Name} name
 * @returns {Promise<Blob>}
 */
export function download(name) {
  const address = isOneFile ? PROGRAMS[name].file : new URL(PROGRAMS[name].file, location.href).href;
  let program = downloads.get(address);
  if (!program) {
    const own = () => (isOneFile ? readInline(name) : fetchProgram(name, address));
    const loan = borrow(address);
    program = new Promise((resolve, reject) => {
      (loan ? loan.then((blob) => new Blob([blob])).catch(own) : own()).then(resolve, reject);
      // Borrowers must not wait for a frame that has been removed.
      addEventListener("pagehide", (event) => event.persisted || reject(new Error("The page closed.")));
    });
    program.catch(() => downloads.delete(address));
    downloads.set(address, program);
  }
  return program;
}

/**
 * Only a window of this same origin can be read, so a host page cannot slip in a program of its own.
 * @param {string} address
 * @returns {Promise<Blob> | undefined}
 */
function borrow(address) {
  for (let i = -1; parent !== window && i < parent.length; i++) {
    try {
      const loan = Reflect.get(i < 0 ? parent : parent[i], "breatheDownloads")?.get(address);
      if (loan) return new Promise((resolve, reject) => loan.then(resolve, reject));
    } catch {
      // That one is of another origin.
    }
  }
}

/**
 * @param {Name} name
 * @param {string} address
 */
async function fetchProgram(name, address) {
  const { packed, unpacked } = PROGRAMS[name];
  try {
    const response = await fetch(address);
    if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
    const chunks = [];
    let size = 0;
    let expected = 0;
    for (const reader = response.body.getReader(); ; ) {
      const { value } = await reader.read();
      if (!value) break;
      chunks.push(value);
      size += value.length;
      expected ||= value[0] === 0x1f ? packed : unpacked;
      progressListeners.get(name)?.(size / expected);
    }
    if (!size || size !== expected) throw new Error("the file is incomplete, or of another version");
    return new Blob(chunks);
  } catch (error) {
    const what = name === "engine" ? "simulator" : "GPU grid";
    throw new Error(`The ${what} could not be downloaded (${messageOf(error)}).`);
  }
}

/** @param {Name} name */
async function readInline(name) {
  // The parser has finished with an element once something follows it.
  const element = () => document.getElementById(`program-${name}`);
  while (!element()?.nextSibling && document.readyState === "loading") {
    progressListeners.get(name)?.((0.75 * (element()?.textContent?.length ?? 0)) / PROGRAMS[name].packed);
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  if (!element()?.nextSibling) throw new Error("This file is incomplete. Download it again.");
  const text = atob(element()?.textContent ?? "");
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Blob([bytes]);
}
