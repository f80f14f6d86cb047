import { byId, fill, h } from "../dom.js";
import { count, hasPhases, phaseName, plural } from "../format.js";

/**
 * Shows the phases and the present round, and lets the reader drag to any other.
 * @param {import("./player.js").Player} player
 */
export function mountTimeline(player) {
  const scrubber = byId("scrubber", HTMLInputElement);
  const progress = byId("seek-progress", HTMLProgressElement);
  const share = (/** @type {number} */ rounds) => `${(100 * rounds) / player.rounds}%`;
  let laidOut = "";

  scrubber.oninput = () => player.seek(Number(scrubber.value));
  // On iOS a range input moves only by its thumb, so the timeline follows the pointer itself.
  const timeline = byId("timeline");
  const follow = (/** @type {PointerEvent} */ { clientX }) => {
    const { left, width } = timeline.getBoundingClientRect();
    player.seek(Math.round(player.rounds * Math.min(Math.max((clientX - left) / width, 0), 1)));
  };
  timeline.onpointerdown = (event) => {
    timeline.setPointerCapture(event.pointerId);
    if (event.pointerType !== "touch") follow(event); // a finger may be about to scroll the page
  };
  timeline.onpointermove = timeline.onpointerup = (event) =>
    timeline.hasPointerCapture(event.pointerId) && follow(event);
  // A screen reader would read out every round of a moving slider, so it moves only when the run rests.
  const sync = () => {
    scrubber.max = String(player.rounds);
    scrubber.value = String(Math.min(player.heading, player.rounds));
    scrubber.ariaValueText = `Round ${count(Number(scrubber.value))} of ${count(player.rounds)}`;
  };
  scrubber.onfocus = () => player.playing && player.pause();
  player.addEventListener("rest", sync);
  player.addEventListener("runs", () => {
    laidOut = "";
  });

  player.addEventListener("status", () => {
    const { seeking } = player;
    progress.hidden = !seeking;
    if (seeking) progress.value = (seeking.at - seeking.from) / Math.max(seeking.to - seeking.from, 1);
    byId("timeline-head").style.left = share(seeking ? seeking.to : player.round);
  });

  player.addEventListener("snapshots", () => {
    // In a comparison, the phases are those of a run that has some.
    const run = Math.max(
      player.runs.setups.findIndex(({ params }) => hasPhases(params)),
      0,
    );
    const [first, last] = player.snapshots[run].starts;
    const { windows, params } = player.runs.setups[run];
    if (laidOut !== `${first} ${player.rounds}`) {
      laidOut = `${first} ${player.rounds}`;
      const blocks = windows.map((window) =>
        block(window, params, share(first + window.open), share(window.close - window.open)),
      );
      if (params.clock === "local")
        blocks.unshift(
          h("div", { class: "waking", style: `left:0;width:${share(first)}` }, h("span", { class: "long" }, "waking")),
        );
      fill(byId("timeline-phases"), ...blocks);
      if (document.activeElement !== scrubber) sync();
    }
    if (document.activeElement !== scrubber) scrubber.value = String(player.round);
    // The head is the earliest clock, and the band behind it reaches back to the latest.
    const behind = Math.min(last - first, player.round);
    Object.assign(byId("timeline-spread").style, { left: share(player.round - behind), width: share(behind) });
  });
}

/**
 * @param {PhaseWindow} window
 * @param {Params} params
 * @param {string} left
 * @param {string} width
 */
function block(window, params, left, width) {
  const { stage, phase, open, close } = window;
  let name = `vote ${phase}`;
  if (!hasPhases(params)) name = `${params.protocol}: ${plural(window.rounds, "round")}, no phases`;
  else if (stage < 2) name = `phase ${phase}`;
  else if (window.kind === "last") name = "last vote";
  return h(
    "div",
    {
      class: `stage-${stage}${Number.parseFloat(width) < 0.5 ? " thin" : ""}`,
      title: hasPhases(params) && phaseName(window),
      style: `left:${left};width:${width};--guard:${(100 * params.guard) / (close - open)}%`,
    },
    h("span", { class: "long" }, name),
    hasPhases(params) && h("span", { class: phase < 10 ? "short" : "short wide" }, String(phase)),
  );
}
