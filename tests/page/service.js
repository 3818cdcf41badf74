// Runs `weft serve`, and calls it as another client would.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";

/** @import { ChildProcess } from "node:child_process" */

export class Service {
  url = "";
  /** @type {ChildProcess | null} */
  #process = null;

  /** @param {string[]} args */
  constructor(args) {
    this.args = args;
  }

  /** On a free port at first, and on the same one after that. */
  async start() {
    const port = this.url ? new URL(this.url).port : "0";
    const child = spawn(process.env.WEFT_PROGRAM ?? "weft", ["serve", ...this.args, "--port", port]);
    let complaints = "";
    this.#process = child;
    child.stderr.on("data", (text) => (complaints += text));
    const [line] = await Promise.race([once(createInterface(child.stdout), "line"), once(child, "close")]);
    assert.match(String(line), /^listening on /, complaints);
    this.url = line.replace("listening on ", "");
  }

  async stop() {
    if (this.#process?.kill("SIGKILL")) await once(this.#process, "close");
  }

  /** @param {string} path @param {object} [body] With one, it is a POST. @returns {Promise<any>} */
  async call(path, body) {
    const response = await fetch(`${this.url}/v1/${path}`, {
      method: body ? "POST" : "GET",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(body),
    });
    const answer = await response.json();
    assert.ok(response.ok, JSON.stringify(answer));
    return answer;
  }

  /** Starts the one action that may start, and returns its id. */
  async startNext() {
    const [{ id }] = (await this.call("dispatch")).actions;
    await this.call("events", { type: "started", action: id });
    return id;
  }
}
