// This module must run before any other touches the document.
import { download } from "../runtime/programs.js";
import { oneFile } from "./one-file.js";

/** The page as it was served, up to the end of its script. */
const source = `<!doctype html>\n${document.documentElement.outerHTML}`;

/**
 * The whole playground in one file that opens on the given link.
 * @param {string} fragment
 */
export async function savedPage(fragment) {
  const [engine, view] = await Promise.all([download("engine").then(encode), download("view").then(encode)]);
  return new Blob([oneFile(source, { engine, view }, fragment)], { type: "text/html" });
}

/** @param {Blob} program */
async function encode(program) {
  const isPacked = new Uint8Array(await program.slice(0, 1).arrayBuffer())[0] === 0x1f;
  const packed = isPacked
    ? program
    : await new Response(program.stream().pipeThrough(new CompressionStream("gzip"))).blob();
  return (await dataUrl(packed)).replace(/^.*?,/, "");
}

/**
 * @param {Blob} blob
 * @returns {Promise<string>}
 */
function dataUrl(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}
