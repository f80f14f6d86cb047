import "./share/source.js";
import { Address } from "./address.js";
import { Playground } from "./api.js";
import { App } from "./app.js";
import { byId, messageOf } from "./dom.js";
import { serveHost } from "./host.js";
import { notify } from "./notices.js";
import { Player } from "./run/player.js";
import { openChartTable } from "./run/table.js";
import { isOneFile, progressListeners } from "./runtime/programs.js";
import { openExport } from "./share/export.js";
import { openShare } from "./share/share.js";
import { theme } from "./theme.js";

/**
 * Repeats a step of starting up, each time the reader asks, until it works.
 * @template T
 * @param {() => Promise<T>} step
 * @returns {Promise<T>}
 */
async function insist(step) {
  for (;;) {
    try {
      return await step();
    } catch (error) {
      byId("loading").hidden = true;
      await new Promise((resolve) => notify("engine", messageOf(error), () => resolve(undefined)));
      byId("loading").hidden = false;
    }
  }
}

async function boot() {
  const player = new Player();
  progressListeners.set("engine", (share) => byId("loading-bar").setAttribute("value", String(share)));
  const app = new App(player, await insist(() => player.engine.call("describe", {})));
  const address = new Address(app);
  connectHeader(app, address);
  watchSight(app);
  await insist(async () => {
    await app.recolour();
    byId("loading").hidden = true;
    await address.read();
  });
  return { app, address };
}

/**
 * @param {App} app
 * @param {Address} address
 */
function connectHeader(app, address) {
  const enable = () => {
    byId("tabs").inert = byId("actions").inert = false;
  };
  app.player.addEventListener("snapshots", enable, { once: true });
  const arrangement = byId("arrangement", HTMLSelectElement);
  arrangement.onchange = () => app.setOption("view", arrangement.value);
  byId("share-open").onclick = () => openShare(app, address.current());
  byId("export-open").onclick = () => openExport(app);
  byId("table-open").onclick = () => openChartTable(app.player);
  byId("theme-toggle").onclick = () => {
    theme.toggle();
    app.setOption("theme", "auto");
  };
}

/**
 * An observer with no root sees through frames, so this also works in a plain iframe.
 * @param {App} app
 */
function watchSight(app) {
  let intersects = true;
  const update = () => app.setInSight(intersects && !document.hidden);
  document.addEventListener("visibilitychange", update);
  new IntersectionObserver((entries) => {
    intersects = entries[entries.length - 1].isIntersecting;
    update();
  }).observe(document.body);
  update();
}

// A page with no origin (a file, or a sandboxed frame) cannot fetch the programs beside it.
if (!isOneFile && (origin === "null" || location.protocol === "file:")) {
  location.replace(`breathe.html${location.search}${location.hash}`);
} else {
  const page = boot();
  const playground = new Playground(page);
  Reflect.set(window, "breathe", playground);
  serveHost(playground, async (fragment) => (await page).address.read(`#${fragment}`));
}
