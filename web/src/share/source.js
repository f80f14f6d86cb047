// This module must run before any other touches the document.
import { through, toBase64 } from "../runtime/bytes.js";
import { download } from "../runtime/programs.js";
import { oneFile } from "./one-file.js";

/** The page as it was served, up to the end of its script. */
const source = `<!doctype html>\n${document.documentElement.outerHTML}`;

/**
 * The whole playground in one file that opens on the given link.
 * @param {string} fragment
 * @param {boolean} [forCourse] it then reports to a learning system
 */
export async function savedPage(fragment, forCourse) {
  const [engine, view] = await Promise.all([download("engine").then(encode), download("view").then(encode)]);
  return oneFile(source, { engine, view }, fragment, forCourse);
}

/** @param {Bytes} program */
async function encode(program) {
  return toBase64(program[0] === 0x1f ? program : await through(program, new CompressionStream("gzip")));
}
