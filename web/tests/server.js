import { readFile } from "node:fs/promises";
import { createServer } from "node:http";

const dist = new URL("../../dist/", import.meta.url);

/**
 * A poor static host on loopback: dist/ under a sub-path, with no caching, no
 * compression, and the wrong type for the programs.
 */
export async function startServer() {
  const site = {
    pages: new Map(),
    requests: [],
    bytes: 0,
    /** Returns true if it has answered the request itself. */
    intercept: async (_path, _response) => false,
  };
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, "http://127.0.0.1").pathname;
    site.requests.push(path);
    if (await site.intercept(path, response)) return;
    const name = path.match(/^\/course\/week-3\/([\w.]+)$/)?.[1];
    const body = site.pages.get(path) ?? (name && (await readFile(new URL(name, dist)).catch(() => null)));
    const type = { html: "text/html", js: "text/javascript" }[path.split(".").pop()] ?? "text/plain";
    site.bytes += body?.length ?? 0;
    response.writeHead(body ? 200 : 404, { "content-type": type, "cache-control": "no-store" }).end(body ?? undefined);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address();
  return Object.assign(site, {
    folder: `http://127.0.0.1:${port}/course/week-3/`,
    url: `http://127.0.0.1:${port}/course/week-3/index.html`,
    /** Serves a host page from another site, and returns its address. */
    host(body) {
      const path = `/host-${site.pages.size}.html`;
      site.pages.set(
        path,
        `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>Course</title><link rel="icon" href="data:,"><body>${body}`,
      );
      return `http://localhost:${port}${path}`;
    },
    close() {
      server.closeAllConnections();
      server.close();
    },
  });
}
