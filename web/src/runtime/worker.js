// The Web Worker around the engine. Its first message is the program.
import { startGo } from "./go.js";

self.onmessage = (/** @type {MessageEvent<Bytes>} */ { data: program }) => {
  // A message to ourselves gives the event loop a turn, without the delay that timers add.
  const turn = new MessageChannel();
  const started = startGo(program, (message) => {
    if (message.kind === "yield") turn.port2.postMessage(message.id);
    else self.postMessage(message, { transfer: message.data.map((bytes) => bytes.buffer) });
  });
  turn.port1.onmessage = async ({ data: id }) => (await started)({ kind: "resume", id, text: "", data: [] });
  self.onmessage = async (/** @type {MessageEvent<Envelope>} */ { data: message }) => {
    if (message.kind === "ping") self.postMessage(message);
    else (await started)(message);
  };
};
