// The browser half of benches/run: measures the release build in Chromium and prints one JSON object.
// Usage: node measure.mjs stages LINK REQUESTS | page LINK [CORES] | estimate LINK | budgets
import fs from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { DIST, LAUNCH, serve } from "./site.mjs";

const [site, browser] = [await serve(), await chromium.launch(LAUNCH)];
const session = await browser.newBrowserCDPSession();
/** @param {number[]} values */
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The peak memory of the renderer that holds the page and its workers, less Chromium's own code. Linux only. */
async function megabytes() {
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const peak = (/** @type {{id: number}} */ { id }) => {
    const status = fs.readFileSync(`/proc/${id}/status`, "utf8");
    const [resident, code] = [/VmHWM:\s*(\d+)/, /RssFile:\s*(\d+)/].map((field) => Number(field.exec(status)?.[1]));
    return resident - code;
  };
  return Math.max(...processInfo.filter(({ type }) => type === "renderer").map(peak)) * 1.024e-3;
}

/**
 * @param {string} link
 * @param {number} [cores] how many the browser should report
 */
async function open(link, cores) {
  const page = await browser.newPage({ viewport: { width: 1360, height: 900 }, serviceWorkers: "block" });
  if (cores)
    await page.addInitScript((value) => Object.defineProperty(navigator, "hardwareConcurrency", { value }), cores);
  await page.goto(site.url + link);
  await page.locator('[aria-busy="false"]').waitFor();
  // Lets the browser finish starting, which would otherwise compete for the cores.
  await page.waitForTimeout(500);
  return page;
}

/**
 * Runs in the page. Moves to a link, and times the frame that shows its headline and the end of all work.
 * @param {string} link
 * @returns {Promise<{answer: number, settled: number, longest: number}>}
 */
function timeChange(link) {
  const [started, before] = [performance.now(), document.querySelector(".figures")?.innerHTML];
  let [answer, longest, last] = [0, 0, ""];
  const tasks = new PerformanceObserver((list) => {
    longest = Math.max(longest, ...list.getEntries().map((task) => task.duration));
  });
  tasks.observe({ type: "longtask" });
  location.hash = link;
  return new Promise((done) => {
    const look = () => {
      const [figures, seconds] = [
        document.querySelector(".figures")?.innerHTML ?? "",
        (performance.now() - started) / 1000,
      ];
      if (figures !== last && figures !== before) [answer, last] = [seconds, figures];
      if (answer === 0 || document.querySelector('[aria-busy="true"]')) return requestAnimationFrame(look);
      tasks.disconnect();
      done({ answer, settled: seconds, longest });
    };
    requestAnimationFrame(look);
  });
}

/** @param {number} longest */
const describeTask = (longest) => (longest ? `${longest} ms` : "under 50 ms");

/**
 * From a page with nothing to compute, so that starting the workers is counted.
 * @param {string} link
 * @param {number} cores
 */
async function measurePage(link, cores) {
  const page = await open("#/disks?data=0", cores);
  const times = await page.evaluate(timeChange, link);
  return { ...times, longest: describeTask(times.longest), megabytes: await megabytes() };
}

/**
 * Runs in the page. Moves to a system link, and times the first frames with each kind of result.
 * @param {string} link
 * @returns {Promise<{survives: number, first: number, settled: number}>}
 */
function timeEstimate(link) {
  const started = performance.now();
  const times = { survives: 0, first: 0, settled: 0 };
  location.hash = link;
  return new Promise((done) => {
    const look = () => {
      const seconds = (performance.now() - started) / 1000;
      if (document.querySelector('[data-result^="survives."]')) times.survives ||= seconds;
      if (document.querySelector('[data-result="any_loss"]:not([data-value="null"])')) times.first ||= seconds;
      if (!times.first || document.querySelector('[aria-busy="true"]')) return requestAnimationFrame(look);
      done({ ...times, settled: seconds });
    };
    requestAnimationFrame(look);
  });
}

/** @param {string} link */
async function measureEstimate(link) {
  const page = await open("#/disks?data=0");
  return { ...(await page.evaluate(timeEstimate, link)), megabytes: await megabytes() };
}

/**
 * Runs in the page. Asks a worker directly for no lifetimes, which only builds the chain, and then for one.
 * @param {number[][]} requests
 * @returns {Promise<number[][]>}
 */
async function timeWorker([buildOnly, buildAndSolve]) {
  const worker = new Worker(`./${document.documentElement.dataset.release}/worker-boot.js?block_worker`, {
    type: "module",
  });
  // In postcard's encoding a final reply begins with 1, then 0 if the task was solved.
  const reply = () =>
    new Promise((done) => {
      worker.onmessage = ({ data }) => (typeof data === "string" || data[0] === 1) && done(data);
    });
  await reply();
  const time = async (/** @type {number[]} */ request) => {
    const started = performance.now();
    worker.postMessage([Uint8Array.from(request), [], []]);
    if ((await reply())[1] !== 0) throw new Error("the worker refused the request");
    return (performance.now() - started) / 1000;
  };
  const runs = [];
  for (let run = 0; run < 21; run++) runs.push([await time(buildOnly), await time(buildAndSolve)]);
  return runs;
}

/**
 * @param {string} link
 * @param {number[][]} requests as the native half of the benchmark encodes them
 */
async function measureStages(link, requests) {
  const page = await open("#/disks?data=0");
  const runs = await page.evaluate(timeWorker, requests);
  const [build, memory] = [median(runs.map((run) => run[0])), await megabytes()];
  await page.evaluate(timeChange, link);
  const lifetime = Number(await page.locator('[data-result="lifetime_hours"]').getAttribute("data-value"));
  return { build, solve: median(runs.map((run) => run[1])) - build, megabytes: memory, lifetime };
}

/**
 * The gzipped size of all that a new visitor's browser has asked for by the time that something shows.
 * @param {string} link
 * @param {string} selector
 */
async function downloadFor(link, selector) {
  const page = await browser.newPage({ serviceWorkers: "block" });
  const fetched = new Set();
  page.on("request", (request) =>
    fetched.add(new URL(request.url()).pathname.slice(new URL(site.url).pathname.length) || "index.html"),
  );
  await page.goto(site.url + link);
  await page.locator(selector).first().waitFor();
  const bytes = [...fetched].reduce((sum, name) => sum + gzipSync(fs.readFileSync(path.join(DIST, name))).length, 0);
  await page.close();
  return `${Math.round(bytes / 1000)} kB`;
}

async function measureBudgets() {
  const answer = '[aria-busy="false"] [data-result]';
  const downloads = {
    "download for the front page's living block, gzipped": await downloadFor("", ".living"),
    "download for the lifetime page's result": await downloadFor("#/lifetime?chain=exact", answer),
    "download for the cluster page's result": await downloadFor("#/system?fail=disk:2%25", answer),
  };

  const page = await open("#/lifetime?chain=exact");
  await page.locator(answer).first().waitFor();
  await page.waitForTimeout(500);
  const changes = [];
  for (let seconds = 60; seconds < 81; seconds++)
    changes.push(await page.evaluate(timeChange, `#/lifetime?chain=exact&download=${seconds}s`));
  const references = [];
  for (const { link } of JSON.parse(fs.readFileSync(path.join(DIST, "../tests/data/reference.json"), "utf8"))) {
    // Each link starts from a fresh page, so that nothing is remembered.
    const fresh = await open("#/disks?data=0");
    references.push(await fresh.evaluate(timeChange, link));
    await fresh.close();
  }
  const milliseconds = (/** @type {number} */ seconds) => `${Math.round(1000 * seconds)} ms`;
  const redraws = changes.map((change) => change.answer);
  return {
    ...downloads,
    "default scenario redrawn after a change: median, worst of 21": `${milliseconds(median(redraws))}, ${milliseconds(Math.max(...redraws))}`,
    "whole headline of the slowest reference link": milliseconds(Math.max(...references.map((times) => times.answer))),
    "longest main-thread task in those 21 changes": describeTask(Math.max(...changes.map((times) => times.longest))),
    "longest main-thread task in opening the reference links": describeTask(
      Math.max(...references.map((times) => times.longest)),
    ),
  };
}

const [mode, link, more] = process.argv.slice(2);
if (mode === "stages") console.log(JSON.stringify(await measureStages(link, JSON.parse(more))));
else if (mode === "page") console.log(JSON.stringify(await measurePage(link, Number(more))));
else if (mode === "estimate") console.log(JSON.stringify(await measureEstimate(link)));
else console.log(JSON.stringify(await measureBudgets()));
await browser.close();
site.close();
