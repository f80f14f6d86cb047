/** After a longer gap than this, in seconds, the run does not try to catch up. */
const LONGEST_GAP = 0.25;

/** Turns wall time into rounds. */
export class Pacer {
  /** "auto", "max", or rounds a second. */
  speed = "auto";
  #last = 0;
  #owed = 0;

  reset() {
    this.#last = performance.now();
    this.#owed = 0;
  }

  /**
   * The rounds a second at a given round, and the round at which that changes.
   * @param {number} round
   * @param {Setup[]} setups
   */
  rate(round, setups) {
    if (this.speed !== "auto") return { rate: this.speed === "max" ? Infinity : Number(this.speed), until: Infinity };
    const stretches = setups.flatMap(({ pace }) => pace.find(({ until }) => until > round) ?? []);
    // The first run leads: a rival beside it has no phases to wait for.
    return (
      stretches[0] ?? { rate: Math.max(...setups.flatMap(({ pace }) => pace.map((s) => s.rate))), until: Infinity }
    );
  }

  /**
   * The round that should be on show now.
   * @param {number} round
   * @param {Setup[]} setups
   */
  due(round, setups) {
    const { rate, until } = this.rate(round, setups);
    if (rate === Infinity) return Infinity;
    const now = performance.now();
    this.#owed += rate * Math.min((now - this.#last) / 1000, LONGEST_GAP);
    this.#last = now;
    const rounds = Math.floor(this.#owed);
    this.#owed -= rounds;
    return Math.min(round + rounds, until);
  }

  /**
   * Waits for the next animation frame. The timer is for frames that the browser has stopped drawing.
   * @param {AbortSignal} signal ends the wait
   */
  nextFrame(signal) {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, 200);
      requestAnimationFrame(() => resolve(clearTimeout(timer)));
      signal.addEventListener("abort", resolve);
    });
  }
}
