// Has the program write pages to a scratch folder, and opens them in Chromium.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

import { Service } from "./service.js";

/** @import { Browser, BrowserContextOptions, Page } from "playwright-core" */

/** @param {string[]} args */
function runWeft(args) {
  execFileSync(process.env.WEFT_PROGRAM ?? "weft", args, { stdio: ["ignore", "ignore", "pipe"] });
}

/** The domain and the problem in a folder. @param {string} folder */
export function modelIn(folder) {
  return [join(folder, "domain.hddl"), join(folder, "problem.hddl")];
}

export class Bench {
  /** @type {string[]} Errors in any page, and whatever one has tried to load. */
  faults = [];
  #folder = mkdtempSync(join(tmpdir(), "weft-page-"));
  #files = 0;
  /** @type {Service[]} */
  #services = [];

  /** @param {Browser} browser */
  constructor(browser) {
    this.browser = browser;
  }

  static async start() {
    const executablePath = process.env.WEFT_CHROMIUM;
    return new Bench(await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] }));
  }

  async stop() {
    await this.browser.close();
    await Promise.all(this.#services.map((service) => service.stop()));
    rmSync(this.#folder, { recursive: true });
  }

  /** @param {string} suffix */
  newPath(suffix) {
    return join(this.#folder, `${this.#files++}${suffix}`);
  }

  /** @param {string} text Of a domain or a problem. */
  write(text) {
    const path = this.newPath(".hddl");
    writeFileSync(path, text);
    return path;
  }

  /** @param {string[]} flags */
  generate(flags) {
    const folder = this.newPath("");
    runWeft(["generate", "rail", ...flags, "--out", folder]);
    return modelIn(folder);
  }

  /** Returns the address of the page. @param {string[]} args */
  plan(args) {
    const path = this.newPath(".html");
    runWeft(["plan", ...args, "--html", path]);
    return pathToFileURL(path).href;
  }

  /** @param {string[]} args */
  async serve(args) {
    const service = new Service(args);
    this.#services.push(service);
    await service.start();
    return service;
  }

  /** A tab for live pages, which may call their own service, and be refused by it. */
  async openLive() {
    const page = await this.browser.newPage({ viewport: { width: 1280, height: 900 } });
    const isOwn = (/** @type {string} */ url) =>
      this.#services.some((service) => url.startsWith(`${service.url}/`));
    page.setDefaultTimeout(20_000);
    page.on("pageerror", (error) => this.faults.push(error.stack ?? error.message));
    page.on("console", (message) => {
      const isRefusal = message.text().startsWith("Failed to load resource");
      if (message.type() !== "warning" && !isRefusal) this.faults.push(message.text());
    });
    page.on("request", (request) => isOwn(request.url()) || this.faults.push(request.url()));
    return page;
  }

  /** @param {string} address @param {BrowserContextOptions} options */
  async open(address, options = {}) {
    const page = await this.browser.newPage({
      viewport: { width: 1280, height: 900 },
      offline: true,
      ...options,
    });
    page.on("pageerror", (error) => this.faults.push(error.stack ?? error.message));
    page.on("console", (message) => message.type() === "warning" || this.faults.push(message.text()));
    page.on("request", (request) => request.isNavigationRequest() || this.faults.push(request.url()));
    await page.goto(address);
    await drawn(page);
    return page;
  }
}

/** Waits until the charts show the last change. @param {Page} page */
export function drawn(page) {
  return page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
}
