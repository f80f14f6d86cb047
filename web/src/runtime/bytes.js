// The programs travel as plain bytes. WebKit cannot read a Blob in a worker of a page that was opened from disk.

/**
 * @param {Bytes} bytes
 * @param {CompressionStream | DecompressionStream} stream
 * @returns {Promise<Bytes>}
 */
export function through(bytes, stream) {
  const writer = stream.writable.getWriter();
  // A failure shows on the reading side.
  writer
    .write(bytes)
    .then(() => writer.close())
    .catch(() => {});
  return readAll(stream.readable);
}

/**
 * @param {ReadableStream<Bytes>} stream
 * @param {(size: number, first: number) => void} [onProgress] is told the size so far, and the very first byte
 * @returns {Promise<Bytes>}
 */
export async function readAll(stream, onProgress) {
  const [reader, chunks] = [stream.getReader(), /** @type {Bytes[]} */ ([])];
  let size = 0;
  for (let { value } = await reader.read(); value; { value } = await reader.read()) {
    chunks.push(value);
    size += value.length;
    onProgress?.(size, chunks[0][0]);
  }
  const all = new Uint8Array(size);
  chunks.reduce((at, chunk) => {
    all.set(chunk, at);
    return at + chunk.length;
  }, 0);
  return all;
}

/** @param {Bytes} program gzipped, unless the host had the browser unpack it */
export async function unpack(program) {
  return program[0] === 0x1f ? through(program, new DecompressionStream("gzip")) : program;
}

/** @param {string} text */
export function fromBase64(text) {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

/** @param {Bytes} bytes */
export function toBase64(bytes) {
  let binary = "";
  for (let at = 0; at < bytes.length; at += 8192) binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(binary);
}
