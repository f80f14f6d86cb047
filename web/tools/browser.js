// Finds a Chromium for the tests and benchmarks. Run as a program, it installs one if there is none.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";

/** @param {string[]} names */
export function onPath(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

function findChromium() {
  const downloaded = [chromium.executablePath()].find(existsSync);
  return process.env.CHROMIUM ?? onPath("chromium", "chromium-browser", "google-chrome") ?? downloaded;
}

export const launchOptions = {
  executablePath: findChromium(),
  // WebGL2 in software where there is no GPU, and no traffic of the browser's own.
  args: [
    "--enable-unsafe-swiftshader",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    // Replaces Playwright's own list. The first three cost a second of processor time in each new window.
    "--disable-features=InitialWebUI,WebUIOmniboxPopup,WebUIOmniboxAimPopup,HttpsUpgrades,MediaRouter,OptimizationHints,PaintHolding,Translate",
  ],
};

if (process.argv[1] === fileURLToPath(import.meta.url) && !findChromium()) {
  const cwd = fileURLToPath(new URL("..", import.meta.url));
  const run = (/** @type {string} */ command) => spawnSync(command, { cwd, shell: true, stdio: "inherit" });
  if (process.getuid?.() === 0 && onPath("apt-get")) {
    run("apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends chromium");
  }
  if (!findChromium()) run("node_modules/.bin/playwright install chromium");
  if (!findChromium()) {
    console.error("No Chromium was found or could be installed. Install one, or set CHROMIUM to its path.");
    process.exit(1);
  }
}
