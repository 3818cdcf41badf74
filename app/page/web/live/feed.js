// Keeps the page up to date: reads the service's stream, and fetches the overview after each change.
//
// One fetch is under way at a time, and all changes meanwhile share the next. Between two, the page rests for
// several times as long as the last took to fetch and draw, so a large plan leaves the browser and the
// service time for other work.

import { clamp } from "../numbers.js";
import { ServiceError } from "./client.js";

/** @import { Client } from "./client.js" */
/** @import { Overview } from "./service.d.ts" */

/** All in milliseconds. */
const REST = { least: 80, most: 15_000, factor: 3 };
const RETRY = { first: 250, most: 4000 };
/** The service writes a comment to an idle stream more often than this. */
const LONGEST_SILENCE = 45_000;
const LONGEST_PRESS = 3000;

/** @param {number} milliseconds */
function sleep(milliseconds) {
  return new Promise((done) => setTimeout(done, milliseconds));
}

/** Something to wait for. Once raised, it stays so until a wait has taken it. */
class Latch {
  #raised = false;
  #wake = () => {};

  raise() {
    this.#raised = true;
    this.#wake();
  }

  async take() {
    if (!this.#raised) await new Promise((done) => (this.#wake = () => done(undefined)));
    this.#raised = false;
  }
}

/**
 * @typedef {object} Audience
 * @property {(overview: Overview) => void} show
 * @property {(error: unknown) => void} fail The next `show` ends the failure.
 */

export class Feed {
  #connection = new AbortController();
  #resumption = new Latch();
  #retryDelay = RETRY.first;
  #pressedAt = -Infinity;

  /** @param {Client} client @param {Audience} audience */
  constructor(client, audience) {
    this.client = client;
    this.audience = audience;
    // A browser has only six connections to a host for all of its tabs, so a hidden one gives its stream up.
    document.addEventListener("visibilitychange", () =>
      document.hidden ? this.#connection.abort() : this.reconnect(),
    );
    addEventListener("pointerdown", () => (this.#pressedAt = performance.now()), true);
    for (const type of ["pointerup", "pointercancel"]) {
      addEventListener(type, () => (this.#pressedAt = -Infinity), true);
    }
  }

  /** Ends the wait for the next attempt. */
  reconnect() {
    this.#resumption.raise();
  }

  async run() {
    for (;;) {
      const error = await this.#stayConnected().catch((/** @type {unknown} */ thrown) => thrown);
      this.#connection.abort();
      if (!document.hidden) this.audience.fail(error);
      const waitsForUser = document.hidden || (error instanceof ServiceError && error.needsToken);
      const timer = waitsForUser ? undefined : setTimeout(() => this.reconnect(), this.#retryDelay);
      this.#retryDelay = Math.min(2 * this.#retryDelay, RETRY.most);
      await this.#resumption.take();
      clearTimeout(timer);
    }
  }

  /** Settles once the connection is of no more use. */
  async #stayConnected() {
    this.#connection = new AbortController();
    const { signal } = this.#connection;
    const change = new Latch();
    signal.addEventListener("abort", () => change.raise());
    await Promise.race([this.#listen(change, signal), this.#refresh(change, signal)]);
  }

  /** The stream opens with an event, so no change can slip between it and the first fetch. @param {Latch} change @param {AbortSignal} signal */
  async #listen(change, signal) {
    const connection = this.#connection;
    const watch = () => setTimeout(() => connection.abort(), LONGEST_SILENCE);
    let watchdog = watch();
    try {
      const { body } = await this.client.call("GET", "v1/stream", { signal });
      const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
      let unfinished = "";
      for (let piece = await reader?.read(); piece && !piece.done; piece = await reader?.read()) {
        clearTimeout(watchdog);
        watchdog = watch();
        const events = (unfinished + piece.value).split("\n\n");
        unfinished = events.pop() ?? "";
        if (events.some((event) => /^data:/m.test(event))) change.raise();
      }
    } finally {
      clearTimeout(watchdog);
    }
  }

  /** @param {Latch} change @param {AbortSignal} signal */
  async #refresh(change, signal) {
    for (;;) {
      await change.take();
      const asked = performance.now();
      const overview = await (await this.client.call("GET", "v1/view", { signal })).json();
      const fetching = performance.now() - asked;
      // A click is lost if its element is replaced between the press and the release.
      while (performance.now() - this.#pressedAt < LONGEST_PRESS) await sleep(REST.least);
      signal.throwIfAborted();
      const begun = performance.now();
      this.audience.show(overview);
      this.#retryDelay = RETRY.first;
      await new Promise(requestAnimationFrame);
      await sleep(clamp(REST.factor * (fetching + performance.now() - begun), REST.least, REST.most));
    }
  }
}
