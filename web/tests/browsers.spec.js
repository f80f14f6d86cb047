import { PNG } from "pngjs";
import puppeteer from "puppeteer-core";
import { onPath } from "../tools/browser.js";
import { countCells, expect, native, test } from "./fixtures.js";

const executablePath = process.env.FIREFOX ?? onPath("firefox-esr");

test("Firefox ESR plays the page, the one file and the element", async ({ site }) => {
  test.skip(!executablePath, "Install firefox-esr, or set FIREFOX to its path.");
  const browser = await puppeteer.launch({ browser: "firefox", executablePath, headless: !process.env.DISPLAY });
  try {
    const page = await browser.newPage();
    await page.setViewport({ width: 1280, height: 720 });
    for (const address of [site.url, new URL("../../dist/breathe.html", import.meta.url).href]) {
      await page.goto(`${address}#n=2500&round=140`);
      const { active, correct } = await page.evaluate(() => breathe.ready);
      // Headless Firefox may have no WebGL2, and then the painter draws.
      const hasWebGL2 = await page.evaluate(() => Boolean(document.createElement("canvas").getContext("webgl2")));
      const grid = await page.waitForSelector(`[data-grid=${hasWebGL2 ? "ebiten" : "painter"}]`);
      await page.addStyleTag({ content: ".overlay { visibility: hidden }" });
      const { counts } = countCells(PNG.sync.read(Buffer.from(await grid.screenshot())));
      expect(counts).toMatchObject({ correct, wrong: active - correct });
      expect((await page.evaluate(() => breathe.finish())).digest).toBe(native("n=2500").digest);
    }
    await page.goto(
      site.host(`<script src="${site.folder}embed.js"></script><breathe-playground n="700"></breathe-playground>`),
    );
    expect(await page.evaluate(() => document.querySelector("breathe-playground").finish())).toEqual(native("n=700"));
  } finally {
    await browser.close();
  }
});
