import { messageOf } from "../dom.js";
import { METHODS } from "../methods.js";
import { isElement, isFramed, tellHost as tell } from "./host.js";

/**
 * Takes calls from the page that frames this one, and tells it of events.
 * @param {import("../api.js").Playground} playground
 * @param {EventTarget} events
 * @param {(fragment: string) => Promise<void>} open
 */
export function serveHost(playground, events, open) {
  if (!isFramed) return;
  addEventListener("message", async ({ source, data }) => {
    if (source !== parent) return;
    if (data?.breathe === "open") open(String(data.fragment)).catch(() => {});
    if (data?.breathe !== "call" || !METHODS.includes(data.method)) return;
    try {
      tell("result", {
        id: data.id,
        state: await Reflect.get(playground, data.method).call(playground, data.argument),
      });
    } catch (error) {
      tell("error", { id: data.id, message: messageOf(error) });
    }
  });

  if (!isElement) return; // a plain iframe has no one listening
  for (const type of ["phase", "done"]) {
    events.addEventListener(type, (event) =>
      tell("event", { type, detail: /** @type {CustomEvent} */ (event).detail }),
    );
  }
  playground.ready.then((state) => tell("ready", { state }));
}
