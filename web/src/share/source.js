// This module must run before any other touches the document.
import { through, toBase64 } from "../runtime/bytes.js";
import { download } from "../runtime/programs.js";
import { IN_ONE_FILE, oneFile } from "./one-file.js";

/** The page as it was served, up to the end of its script. */
const source = `<!doctype html>\n${document.documentElement.outerHTML}`;

/**
 * The whole playground in one file that opens on the given link.
 * @param {string} fragment
 * @param {boolean} [forCourse] it then reports to a learning system
 */
export async function savedPage(fragment, forCourse) {
  const programs = await Promise.all(IN_ONE_FILE.map(async (name) => [name, await encode(await download(name))]));
  return oneFile(source, Object.fromEntries(programs), fragment, forCourse);
}

/** @param {Bytes} program */
async function encode(program) {
  return toBase64(program[0] === 0x1f ? program : await through(program, new CompressionStream("gzip")));
}
