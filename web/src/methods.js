/** Those of `window.breathe`, and of the element. */
export const METHODS = /** @type {const} */ (["set", "play", "pause", "step", "seek", "finish", "state"]);
