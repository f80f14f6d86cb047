import { byId, fill, h, setText } from "../dom.js";
import { brief, count, percent, tick } from "../format.js";
import { edit, setOptions } from "../store/runs.js";
import { END } from "./player.js";

const SPEEDS = ["auto", "1", "3", "10", "30", "100", "300", "1000", "max"];

/** @param {string} speed */
const speedName = (speed) =>
  ({ auto: "By phase", max: "Flat out", 1: "1 round/s" })[speed] ?? `${count(Number(speed))} rounds/s`;

/**
 * Connects the play buttons and the counters.
 * @param {import("../app.js").App} app
 */
export function mountTransport(app) {
  const { player, store } = app;
  const [play, speed] = [byId("play"), byId("speed", HTMLSelectElement)];
  play.onclick = () => (player.playing ? player.pause() : player.play());
  byId("restart").onclick = () => player.seek(0, { play: player.keepsPlaying });
  byId("back").onclick = () => player.seek(Math.max(Math.min(player.heading, player.rounds) - 1, 0));
  byId("step").onclick = () => player.seek(player.heading + 1);
  byId("next-phase").onclick = () => player.seek(nextPhase(player), { watch: true, play: player.playing });
  byId("new-seed").onclick = () => app.ask(edit({ seed: String(newSeed(store.shown.runs.setups[0].params.seed)) }));

  speed.onchange = () => app.ask(setOptions({ speed: speed.value }));
  store.watch(["options"], ({ options }) => {
    // A link or the tour may ask for a speed of its own, which is listed only while it holds.
    fill(speed, ...[...new Set([...SPEEDS, options.speed])].map((value) => h("option", { value }, speedName(value))));
    speed.value = options.speed;
  });

  player.addEventListener("status", () => {
    const label = player.playing ? "Pause" : player.done ? "Play again" : "Play";
    if (play.title === label) return;
    play.title = play.ariaLabel = label;
    play.querySelector("use")?.setAttribute("href", player.playing ? "#i-pause" : "#i-play");
  });
  player.addEventListener("snapshots", () => {
    const { active, correct, messages, params } = player.snapshots[0].state;
    setText(byId("count-round"), [player.round, player.rounds].map(player.rounds < 1e7 ? count : tick).join(" of "));
    setText(byId("count-active"), brief(active));
    setText(byId("count-correct"), `${percent(correct / active)} of them`);
    setText(byId("count-messages"), brief(messages));
    byId("count-active").title = `of ${count(params.n)} agents`;
  });
}

/** @param {number} old */
function newSeed(old) {
  const seed = 1 + Math.floor(Math.random() * 99999);
  return seed === old ? seed + 1 : seed;
}

/**
 * The round in which the last clock of some run next closes a phase.
 * @param {import("./player.js").Player} player
 */
function nextPhase({ runs, snapshots, heading }) {
  const ends = snapshots.flatMap(({ starts }, run) => runs.setups[run].windows.map(({ close }) => starts[1] + close));
  return Math.min(END, ...ends.filter((end) => end > heading));
}
