// Serves dist/ on loopback, for `make run`.
import { fileURLToPath } from "node:url";
import { context } from "esbuild";

const servedir = fileURLToPath(new URL("../../dist", import.meta.url));
// With no PORT given, esbuild takes the first free one from 8000.
const asked = process.env.PORT ? { port: Number(process.env.PORT) } : {};
const { port } = await (await context({ logLevel: "silent" })).serve({ servedir, host: "127.0.0.1", ...asked });
console.log(`Breathe is at http://127.0.0.1:${port}/ (Ctrl+C stops it)`);
