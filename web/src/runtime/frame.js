// The document around the ebiten grid. It tames ebiten, and keeps nothing that the page does not also have.
import { startGo } from "./go.js";

const tell = (/** @type {string} */ kind, id = 0) => parent.postMessage({ kind, id }, "*");

// Ebiten asks for animation frames for ever. It gets one only while a picture is waiting.
const realFrame = requestAnimationFrame.bind(window);
let waiting = true;
/** @type {FrameRequestCallback[]} */
const held = [];
window.requestAnimationFrame = (callback) => (waiting ? realFrame(callback) : held.push(callback));

// Ebiten reads the pixel ratio once, and filters odd ones. So it is told of a screen of plain device pixels.
const size = { width: 1, height: 1 };
Object.defineProperty(window, "devicePixelRatio", { value: 1 });
Object.defineProperties(document.body, {
  clientWidth: { get: () => size.width },
  clientHeight: { get: () => size.height },
});

// Cells lie on whole pixels, and multisampling them is slow where WebGL runs in software.
// A canvas prints blank unless its buffer is preserved.
const { getContext } = HTMLCanvasElement.prototype;
Object.defineProperty(HTMLCanvasElement.prototype, "getContext", {
  value(/** @type {string} */ kind, /** @type {object} */ options) {
    return getContext.call(this, kind, {
      ...options,
      antialias: false,
      depth: false,
      stencil: false,
      preserveDrawingBuffer: true,
    });
  },
});

// The real one throws where the host's permissions policy denies gamepads.
Object.defineProperty(navigator, "getGamepads", { value: () => [] });

// Ebiten would reload the document. The page does better: it paints meanwhile, and makes a new frame.
addEventListener(
  "webglcontextlost",
  (event) => {
    event.stopImmediatePropagation();
    tell("lost");
  },
  true,
);
addEventListener("error", () => tell("dead"));

/** @type {ReturnType<typeof startGo>} */
let started;

addEventListener("message", async ({ source, data }) => {
  if (source !== parent) return;
  if (data.program) {
    started = startGo(data.program, ({ kind, id }) => {
      waiting = false;
      tell(kind, id);
    });
    await started;
    tell("started");
    return;
  }
  (await started)(data.picture);
  document.body.style.setProperty("--width", `${data.width / data.ratio}px`);
  document.body.style.setProperty("--height", `${data.height / data.ratio}px`);
  waiting = true;
  if (size.width !== data.width || size.height !== data.height) {
    Object.assign(size, { width: data.width, height: data.height });
    dispatchEvent(new Event("resize"));
  }
  for (const callback of held.splice(0)) realFrame(callback);
});

tell("hello");
