// The benchmarks of the real page, with the grid and the chart on.

/** @typedef {(what: string, value: number, unit: string, target?: string) => void} Report */

/** Notes the page's long tasks, and lets each worker tell the size of its wasm memory. */
function instrument() {
  const tasks = [0];
  new PerformanceObserver((list) => tasks.push(...list.getEntries().map((task) => task.duration))).observe({
    type: "longtask",
  });
  const scripts = [0];
  new PerformanceObserver((list) => {
    for (const frame of list.getEntries())
      scripts.push(...Reflect.get(frame, "scripts").map((/** @type {PerformanceEntry} */ script) => script.duration));
  }).observe({ type: "long-animation-frame" });
  const hook = `{const real=WebAssembly.instantiate;WebAssembly.instantiate=async(...a)=>{const r=await real(...a);self.memory=r.instance.exports.mem;return r}};`;
  const Real = Blob;
  Object.assign(window, {
    tasks,
    scripts,
    Blob: class extends Real {
      constructor(/** @type {BlobPart[]} */ parts, /** @type {BlobPropertyBag} */ options) {
        super(options?.type === "text/javascript" ? [hook, ...parts] : parts, options);
      }
    },
  });
}

/**
 * @param {import("@playwright/test").Browser} browser
 * @param {{url: string, bytes: number}} site
 * @param {() => Promise<number>} bareMillion times the bare engine on the run that the page plays
 * @param {Report} report
 */
export async function measurePage(browser, site, bareMillion, report) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  page.setDefaultTimeout(300_000);
  await page.addInitScript(instrument);
  /** Milliseconds that some statements take in the page. @type {(code: string) => Promise<number>} */
  const time = (code) =>
    page.evaluate(`(async () => { const began = performance.now(); ${code}; return performance.now() - began; })()`);
  const memory = async () => Number(await page.workers()[0].evaluate("memory.buffer.byteLength"));

  site.bytes = 0;
  await page.goto(`${site.url}#autoplay=0&speed=max`);
  report(
    "From navigation to a working form and grid, on loopback",
    await page.evaluate("breathe.ready.then(() => performance.now())"),
    "ms",
  );
  await page.waitForSelector("[data-grid=ebiten]");
  report("Download, from a host that does not compress", site.bytes / 1e6, "MB", "4 or less");

  const empty = await memory();
  await time("await breathe.set({ n: 1e6 }); await breathe.step(1)");
  const loaded = await memory();
  report(
    "Worker memory at n=1e6, with the grid's tables and one checkpoint",
    (loaded - empty) / 1e6,
    "bytes/agent",
    "32 or less",
  );
  await time("for (let seed = 0; seed < 100; seed++) await breathe.set({ seed })");
  report("Growth of that memory over 100 restarts", (await memory()) / loaded, "×", "flat");

  const playToEnd = "const done = new Promise((r) => breathe.addEventListener('done', r)); breathe.play(); await done";
  let [played, bare] = [Infinity, Infinity];
  let [task, script] = [0, 0];
  for (let turn = 0; turn < 3; turn++) {
    await time("await breathe.set({ seed: 1 }); await new Promise((r) => setTimeout(r, 500))");
    await time("tasks.length = scripts.length = 1");
    played = Math.min(played, await time(playToEnd));
    await page.waitForTimeout(500);
    task = Math.max(task, await page.evaluate("Math.max(...tasks)"));
    script = Math.max(script, await page.evaluate("Math.max(...scripts)"));
    bare = Math.min(bare, await bareMillion());
  }
  report("Flat out at n=1e6, against the bare engine's rounds a second", (100 * bare) / played, "%", "60 or more");
  report("Longest script in a slow frame meanwhile", script, "ms", "50 or less");
  report("Longest task, with the browser's drawing (0 if none is over 50 ms)", task, "ms", "50 or less");
  report("Worker memory after those runs, with all its checkpoints", (await memory()) / 2 ** 20, "MiB");

  await time("await breathe.set({ seed: 2 }); await breathe.seek(700)");
  let slowest = 0;
  for (let turn = 0; turn < 10; turn++) {
    await time(`await breathe.play(); await new Promise((r) => setTimeout(r, ${100 + 17 * turn}))`);
    slowest = Math.max(slowest, await time("await breathe.pause()"));
  }
  report("Slowest of ten pauses, until the picture is drawn", slowest, "ms", "200 or less");

  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable");
  const busy = async () =>
    (await devtools.send("Performance.getMetrics")).metrics.find(({ name }) => name === "ProcessTime")?.value ??
    Number.NaN;
  await page.waitForTimeout(2000);
  const before = await busy();
  await page.waitForTimeout(5000);
  report("Processor time of the page's process while paused", (100 * ((await busy()) - before)) / 5, "% of a core");

  await time("await breathe.set({ n: 4e6, seed: 1 })");
  report("n=4e6: a whole run", (await time("await breathe.finish()")) / 1000, "s", "runs to the end");
  report("n=4e6: rewinding to round 1,000", (await time("await breathe.seek(1000)")) / 1000, "s", "works");
  let began = performance.now();
  await page.locator("[data-grid]").click({ position: { x: 100, y: 100 } });
  await page.getByText("Trace its first opinion").click();
  await page.getByText("hops from the source").waitFor();
  report("n=4e6: inspecting an agent and tracing it to the source", (performance.now() - began) / 1000, "s", "works");
  report("n=4e6: worker memory after all that", (await memory()) / 2 ** 20, "MiB");

  await time("await breathe.set({ n: 1e4 })");
  began = performance.now();
  await page.evaluate("location.hash = 'experiment=breaks'");
  await page.getByText(/^Done in/).waitFor();
  report("A 30×30 map of 200 trials a cell", (performance.now() - began) / 1000, "s", "a few");
}
