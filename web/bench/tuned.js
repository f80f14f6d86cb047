// The peers' phase in JavaScript that is tuned by hand, with the engine's own tricks: a mixer inlined
// in 32 bits, arrivals added into one byte, one draw for both the collision and the flip, and no branches.
import { FLIP, SAMPLES, START } from "./phase.js";

const ROUNDS = 2 * SAMPLES;

/** The chance, out of 2³¹, of hearing the right bit, by a slot's right and wrong arrivals. */
const HEARS_RIGHT = Int32Array.from({ length: 256 }, (_, slot) => {
  const [rights, wrongs] = [slot & 15, slot >> 4];
  return slot && (2 ** 31 * (rights * (1 - FLIP) + wrongs * FLIP)) / (rights + wrongs);
});

/** The chance that most of a subset is right, by messages accepted + 256 × those right. */
const VOTES_RIGHT = new Float64Array(1 << 16);
for (let accepted = SAMPLES; accepted <= ROUNDS; accepted++) {
  for (let rights = 1; rights <= accepted; rights++) {
    const fewer = (/** @type {number} */ left) => VOTES_RIGHT[accepted - 1 + 256 * left];
    VOTES_RIGHT[accepted + 256 * rights] =
      accepted === SAMPLES
        ? Number(2 * rights > SAMPLES)
        : (rights * fewer(rights - 1) + (accepted - rights) * fewer(rights)) / accepted;
  }
}

// The mixer is written out in each loop, and its step as a literal: calls and module variables each cost a check.

/** @type {(voice: Uint8Array, slots: Uint8Array, seed: number) => void} */
function send(voice, slots, seed) {
  const scale = (voice.length - 1) / 2 ** 31;
  for (let i = 0, z = seed | 0, n = voice.length; i < n; i++) {
    z = (z - 0x61c88647) | 0;
    const x = Math.imul(z ^ (z >>> 16), 0x21f0aaad);
    const draw = Math.imul(x ^ (x >>> 15), 0x735a2d97) >>> 1;
    const to = (draw * scale) | 0;
    slots[(to + ((i - 1 - to) >>> 31)) | 0] += voice[i];
  }
}

/** @type {(slots: Uint8Array, tally: Uint16Array, seed: number) => void} */
function hear(slots, tally, seed) {
  const odds = HEARS_RIGHT;
  for (let i = 0, z = seed | 0, n = slots.length; i < n; i++) {
    z = (z - 0x61c88647) | 0;
    const x = Math.imul(z ^ (z >>> 16), 0x21f0aaad);
    const draw = Math.imul(x ^ (x >>> 15), 0x735a2d97) >>> 1;
    const slot = slots[i];
    tally[i] += ((slot + 255) >>> 8) | (((draw - odds[slot]) >>> 31) << 8);
  }
  slots.fill(0);
}

/** @type {(voice: Uint8Array, tally: Uint16Array, seed: number) => number} */
function vote(voice, tally, seed) {
  let correct = 0;
  for (let i = 0, z = seed | 0, n = voice.length; i < n; i++) {
    z = (z - 0x61c88647) | 0;
    const x = Math.imul(z ^ (z >>> 16), 0x21f0aaad);
    const draw = Math.imul(x ^ (x >>> 15), 0x735a2d97) >>> 1;
    correct += (tally[i] & 255) < SAMPLES ? voice[i] & 1 : Number(draw < 2 ** 31 * VOTES_RIGHT[tally[i]]);
  }
  return correct;
}

/** @param {number} n */
export function tuned(n) {
  const voice = Uint8Array.from({ length: n }, (_, i) => (i < START * n ? 1 : 16));
  const [slots, tally] = [new Uint8Array(n), new Uint16Array(n)];
  const fresh = () => (Math.random() * 2 ** 32) | 0;
  return () => {
    for (let r = 0; r < ROUNDS; r++) {
      send(voice, slots, fresh());
      hear(slots, tally, fresh());
    }
    return vote(voice, tally, fresh()) / n;
  };
}
