import { byId, h, iconButton } from "./dom.js";

/** @type {Map<string, HTMLElement>} */
const shown = new Map();

/**
 * Shows a problem at the top of the page, in place of the last one on that topic.
 * @param {string} topic
 * @param {string} message
 * @param {() => unknown} [retry]
 */
export function notify(topic, message, retry) {
  dismiss(topic);
  const again = () => {
    dismiss(topic);
    retry?.();
  };
  const notice = h(
    "div",
    { class: "notice", role: "alert" },
    h("span", {}, message),
    retry ? h("button", { onclick: again }, "Retry") : iconButton("close", "Dismiss", again),
  );
  shown.set(topic, notice);
  byId("notices").append(notice);
}

/** @param {string} topic */
export function dismiss(topic) {
  shown.get(topic)?.remove();
  shown.delete(topic);
}
