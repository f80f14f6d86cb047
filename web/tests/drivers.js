// Firefox and WebKit, behind one small interface. Playwright can drive only its own builds of them.
import { spawn } from "node:child_process";
import { createServer } from "node:net";
import puppeteer from "puppeteer-core";
import { onPath } from "../tools/browser.js";

export async function firefox() {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: onPath("firefox-esr") });
  const page = await browser.newPage();
  await page.setViewport({ width: 1280, height: 720 });
  return {
    goto: (address) => page.goto(address),
    evaluate: (code) => page.evaluate(code),
    screenshot: async () => Buffer.from(await page.screenshot()),
    close: () => browser.close(),
  };
}

async function freePort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** WebKitGTK, under the locale "C", whose language Intl refuses. */
export async function webkit() {
  const port = await freePort();
  const env = { ...process.env, LANG: "C", LC_ALL: "C" };
  const driver = spawn("xvfb-run", ["-a", "WebKitWebDriver", `--port=${port}`], {
    env,
    detached: true,
    stdio: "ignore",
  });
  const ask = async (method, path, body) => {
    const { value } = await (
      await fetch(`http://127.0.0.1:${port}${path}`, { method, body: body && JSON.stringify(body) })
    ).json();
    if (value?.error) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  for (let tries = 0; tries < 100 && !(await ask("GET", "/status").catch(() => false)); tries++)
    await new Promise((resolve) => setTimeout(resolve, 200));
  const { sessionId } = await ask("POST", "/session", {
    capabilities: { alwaysMatch: { timeouts: { script: 90_000 } } },
  });
  const session = `/session/${sessionId}`;
  return {
    goto: (url) => ask("POST", `${session}/url`, { url }),
    evaluate: (code) => ask("POST", `${session}/execute/sync`, { script: `return ${code}`, args: [] }),
    screenshot: async () => Buffer.from(await ask("GET", `${session}/screenshot`), "base64"),
    async close() {
      await ask("DELETE", session).catch(() => {});
      process.kill(-driver.pid);
    },
  };
}
