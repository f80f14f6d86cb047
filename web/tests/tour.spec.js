import { STEPS } from "../src/tour/steps.js";
import { button, call, expect, field, native, quickTest, test } from "./fixtures.js";

const between = (x, low, high) => x >= low && x <= high;
const rightShare = (state, low, high) => between(state.correct / state.active, low, high);
const onlyTheFirstWins = (state) => state.success && state.versus.correct === 0 && state.rounds === state.versus.rounds;

/** What each step's scene, and then each of its tries, says of its end. */
const OUTCOMES = [
  [(s) => s.active === 40 && s.correct === 30, (s) => s.success, (s) => rightShare(s, 0.35, 0.65)],
  [(s) => s.active === 10000 && rightShare(s, 0.45, 0.55), (s) => rightShare(s, 0.4, 0.49), (s) => s.success],
  [(s) => between(s.active, 900, 1000), (s) => s.success],
  [(s) => onlyTheFirstWins(s) && s.rounds === 3169, onlyTheFirstWins, onlyTheFirstWins],
  [(s) => s.success && Math.round(s.phases[2].correct / 100) === 63, (s) => rightShare(s, 0.45, 0.58)],
  [
    (s) => s.success && s.rounds < 2030,
    (s) => s.failure.unsuccessful === 10000 - s.correct && s.correct > 9900,
    (s) => s.success && Math.round(s.rounds / 1015) === 12,
  ],
  [
    (s) => s.success && s.rounds === 398 && s.phases[3].active === 10000 - 1597,
    (s) => s.success && Math.round(s.rounds / 398) === 3,
  ],
  [(s) => s.active === 2500 && s.failure.outvoted > 500 && s.correct > 500, (s) => s.success, (s) => s.active < 500],
  [(s) => s.success && !s.versus.success, (s) => s.success],
  [(s) => s.success && s.rounds === 200, (s) => s.success && s.params.eps === 0.01],
];

for (const [i, step] of STEPS.entries()) {
  quickTest(`step ${i + 1}: what it says will happen does`, async ({ page, open }) => {
    await open(`step=${i + 1}${i % 2 ? "&layout=compact" : ""}`);
    await expect(page.locator("#tour h2")).toHaveText(step.title);
    const labels = [step.choices[step.answer], ...step.tries.map(({ label }) => `Try it: ${label}`)];
    for (const [k, scene] of [step.scene, ...step.tries].entries()) {
      await button(page, labels[k]).click();
      await expect(button(page, "Pause")).toBeVisible();
      await expect(page.locator(".outcome")).toBeEmpty();
      await page.getByLabel("Speed").selectOption("max");
      await expect(page.locator(".outcome")).toHaveText(`${k ? "" : "You predicted it. "}${scene.outcome}`);
      expect(OUTCOMES[i][k](await call(page, "state")), labels[k]).toBe(true);
    }
  });
}

quickTest(
  "it opens unsorted on a call, a flip and a collision, and a wrong guess looks wrong",
  async ({ page, open }) => {
    const { params } = await open("step=1");
    expect(params.n).toBeLessThan(60);
    await expect(page.locator("#order")).toContainText("Unsorted");
    const fates = new Set();
    const grid = page.locator("[data-grid]");
    await grid.click({ position: { x: 100, y: 30 } }); // the source, whose message is lost in this round
    await expect(page.locator("#inspector")).toContainText("lost in a collision");
    await grid.press("Escape");
    await expect(page.locator("#legend")).toContainText(/flipped.*collision/);
    for (const guess of STEPS[0].choices.slice(0, 2)) {
      await button(page, guess).click();
      await call(page, "finish");
      fates.add(await page.locator(".outcome:not(:empty)").evaluate((e) => getComputedStyle(e).borderLeftColor));
    }
    expect(fates.size).toBe(2);
  },
);

quickTest("a hundred runs fill in, and each can be watched", async ({ page, open }) => {
  await open("step=4");
  await button(page, "About half").click();
  await call(page, "pause");
  await expect(page.locator(".hundred")).toContainText(
    /Breathes 100 of 100 succeed.*Never breathes [45]\d of 100 succeed/,
    { timeout: 90_000 },
  );
  for (const outcome of ["success", "failure"]) {
    const mark = page.locator(".marks").last().locator(`.${outcome}`).last();
    await mark.click();
    const { versus } = await call(page, "finish");
    expect([versus.params.seed, versus.success]).toEqual([
      Number(await mark.getAttribute("data-seed")),
      outcome === "success",
    ]);
  }
});

quickTest("the view by descent, and one vote up close, show what their text says", async ({ page, open }) => {
  await open("protocol=forward&rounds=30&seed=9&view=descent&round=30");
  await expect(page.locator("#legend")).toContainText(
    /receiver 1, which heard a flip: 50% of all.*receiver 2: 25% of all/,
  );
  await open("step=5");
  await button(page, "Raise it to everyone").click();
  await call(page, "seek", 516);
  await expect(page.locator(".one-vote")).toContainText("It is wrong. In 1 round it will");
  const [right, wrong] = await Promise.all(["right", "wrong"].map((side) => page.locator(`.pile.${side} i`).count()));
  expect(right).toBeGreaterThan(wrong + 4);
  await call(page, "step");
  await expect(page.locator(".one-vote")).toContainText("It is right. The vote is over");
});

quickTest("a tour link stored with release 73836b5 still shows its run", async ({ page, open }) => {
  for (const [run, rest] of [
    ["v=1&n=300&eps=0.3&seed=3&protocol=wait&rounds=50", "speed=4&step=1"],
    ["v=1&n=10000&eps=0.3&seed=9&beta_s=1&beta=1&layers=28&beta_f=1", "step=4"],
    ["v=1&n=10000&eps=0.3&seed=1", "vs.protocol=forward&round=467&step=4"],
  ]) {
    await open(`${run}&${rest}&tab=tour`);
    expect((await call(page, "finish")).digest).toBe(native(run).digest);
    await expect(page.locator("#tour")).toContainText("not the step's own run");
  }
});

test("it goes forwards and back, keeps its place in the link, and returns the reader's run", async ({ page, open }) => {
  await open("n=777");
  await button(page, "Take the tour").click();
  await button(page, "Next").click();
  await page.keyboard.press("PageDown");
  await page.keyboard.press("ArrowRight");
  await expect(page).toHaveURL(/step=4/);
  await page.keyboard.press("PageUp");
  await button(page, "Back").click();
  await expect(page).toHaveURL(/protocol=forward.*step=2/);
  const address = new URL(page.url()).hash.slice(1);
  await button(page, "Lab").click();
  await expect(page).toHaveURL(/n=777.*tab=lab/);
  await button(page, "Run").click();
  await expect(field(page, "n")).toHaveValue("777");
  await expect(page.locator("#speed [value='4']")).toHaveCount(0);
  await button(page, "Tour").click();
  await expect(page).toHaveURL(/step=2/);
  await page.goBack();
  await expect(field(page, "n")).toHaveValue("777");
  await open(address);
  await call(page, "finish");
  await expect(page.locator("#tour")).toContainText(STEPS[1].scene.outcome);
});
