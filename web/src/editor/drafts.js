// What the reader has typed. Each draft has a key of its own, so that two tabs never overwrite each other's.

const PREFIX = "breathe-draft-";

/**
 * @typedef {object} Draft
 * @property {string} key
 * @property {string} text
 * @property {string} over the program that was running when it was last edited or run
 * @property {number} at when that was
 */

/** @type {Map<string, Draft>} this visit's, which are all there is where storage is denied or full */
const ofThisVisit = new Map();

/** @returns {Draft[]} the latest first */
export function drafts() {
  /** @type {Map<string, Draft>} */
  const all = new Map();
  try {
    for (const key of Object.keys(localStorage).filter((name) => name.startsWith(PREFIX))) {
      const { text, over, at } = JSON.parse(localStorage[key]);
      if (typeof text === "string") all.set(key, { key, text, over, at });
    }
  } catch {
    // Storage may be denied in a frame, which keep() reports.
  }
  return [...new Map([...all, ...ofThisVisit]).values()].sort((a, b) => b.at - a.at);
}

export const newKey = () => PREFIX + Math.random().toString(36).slice(2);

/**
 * @param {Omit<Draft, "at">} edited
 * @returns {boolean} whether it will outlive a reload
 */
export function keep(edited) {
  const draft = { ...edited, at: Date.now() };
  ofThisVisit.set(draft.key, draft);
  try {
    localStorage.setItem(draft.key, JSON.stringify(draft));
    return true;
  } catch {
    return false;
  }
}
