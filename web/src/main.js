import "./share/source.js";
import "./locale.js";
import { Address } from "./address.js";
import { Playground } from "./api.js";
import { App } from "./app.js";
import { byId, messageOf } from "./dom.js";
import { mountHeader } from "./header.js";
import { serveHost } from "./host/calls.js";
import { fitFrame } from "./host/height.js";
import { Course } from "./host/scorm.js";
import { notify } from "./notices.js";
import { Engine } from "./runtime/engine.js";
import { isOneFile, progressListeners } from "./runtime/programs.js";
import { Store } from "./store/store.js";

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
  const engine = new Engine();
  progressListeners.set("engine", (share) => byId("loading-bar").setAttribute("value", String(share)));
  const app = new App(new Store(engine, await insist(() => engine.call("describe", {}))));
  const address = new Address(app);
  mountHeader(app, address);
  const course = Course.find();
  await insist(async () => {
    await app.recolour();
    byId("loading").hidden = true;
    await address.read(course?.resumes);
  });
  course?.follow(app);
  fitFrame(app.store);
  return { app, address };
}

// index.html tells a browser that is not able what to do. A page with no origin (a file, or a sandboxed frame) cannot fetch the programs beside it.
const isAble = document.documentElement.classList.contains("able");
if (isAble && !isOneFile && (origin === "null" || location.protocol === "file:")) {
  location.replace(`breathe.html${location.search}${location.hash}`);
} else if (isAble) {
  const page = boot();
  const playground = new Playground(page);
  Reflect.set(window, "breathe", playground);
  serveHost(playground, async (fragment) => (await page).address.read(`#${fragment}`));
}
