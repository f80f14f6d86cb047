import { host, isElement, isFramed, tellHost } from "./host.js";

const root = document.documentElement;

/** A frame either fills a height that it is given, or is as high as its content. @param {boolean} fixed */
function setFixed(fixed) {
  root.classList.toggle("framed", fixed);
  root.classList.toggle("sized-by-content", !fixed);
}

const contentHeight = () => Math.ceil(document.body.getBoundingClientRect().height);

if (isFramed) {
  const report = () => isElement && !host.fixed && tellHost("height", { height: contentHeight() });
  setFixed(host.fixed);
  new ResizeObserver(report).observe(document.body);
  host.addEventListener("change", () => {
    if (isElement) setFixed(host.fixed);
    report();
  });
}

/**
 * Tells Canvas the height that a plain frame needs. Other hosts ignore that, so
 * the page goes on filling its frame until it sees the frame take that height.
 * @param {import("../store/store.js").Store} store
 */
export function fitFrame(store) {
  if (!isFramed || isElement) return;
  const obeys = () => root.classList.contains("sized-by-content");
  const before = innerHeight;
  let asked = 0;
  const ask = () => {
    const wasObeyed = obeys();
    setFixed(false);
    const height = contentHeight();
    setFixed(!wasObeyed);
    if (height !== asked && height > 0) parent.postMessage({ subject: "lti.frameResize", height }, "*");
    asked = height;
  };
  addEventListener("resize", () => innerHeight === asked && asked !== before && setFixed(false));
  new ResizeObserver(() => obeys() && ask()).observe(document.body);
  store.watch(["options"], ask);
  ask();
}
