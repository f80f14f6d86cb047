// The playground's side of <breathe-playground>. The other side is embed.js.
import { METHODS } from "../api.js";
import { messageOf } from "../dom.js";

/**
 * Takes calls from the page that frames this one, and tells it of events and of the height needed.
 * @param {import("../api.js").Playground} playground
 * @param {(fragment: string) => Promise<void>} open
 */
export function serveHost(playground, open) {
  if (parent === window) return;
  // Any site may embed the playground, and nothing that it says is secret.
  const tell = (/** @type {string} */ kind, /** @type {object} */ message) =>
    parent.postMessage({ breathe: kind, ...message }, "*");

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

  const isElement = window.name === "breathe-playground";
  document.documentElement.classList.add(isElement ? "sized-by-content" : "framed");
  if (!isElement) return; // a plain iframe has no one listening
  new ResizeObserver(() => tell("height", { height: Math.ceil(document.body.getBoundingClientRect().height) })).observe(
    document.body,
  );
  for (const type of ["phase", "done"]) {
    playground.addEventListener(type, (event) =>
      tell("event", { type, detail: /** @type {CustomEvent} */ (event).detail }),
    );
  }
  playground.ready.then((state) => tell("ready", { state }));
}
