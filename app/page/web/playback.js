// Moves the view's moment: play, pause, scrub and speed.

import { control, part } from "./dom.js";
import { bindKeys } from "./gestures.js";
import { timeText } from "./numbers.js";

/** @import { View } from "./view.js" */

/** At normal speed an action of median length takes this long, whatever the model's unit of time. */
const TYPICAL_ACTION_MILLISECONDS = 400;

export class Playback {
  #button = part("play");
  #scrubber = control("scrub", HTMLInputElement);
  #speed = control("speed", HTMLSelectElement);
  #typicalDuration = 1;
  /** @type {number | null} The frame that is asked for, while it plays. */
  #frame = null;

  /** @param {View} view */
  constructor(view) {
    this.view = view;
    this.#button.addEventListener("click", () => this.#toggle());
    this.#scrubber.addEventListener("input", () => view.seek(this.#scrubber.valueAsNumber));
    for (const canvas of document.querySelectorAll("canvas")) bindKeys(canvas, { " ": () => this.#toggle() });
    view.on(["plan"], () => {
      this.#typicalDuration = view.plan.typicalDuration ?? 1;
      this.#scrubber.max = String(view.plan.length);
      part("playback").hidden = !view.plan.timed;
    });
    view.on(["plan", "moment"], () => this.#showMoment());
  }

  #showMoment() {
    const { now, plan } = this.view;
    // Finer digits would only flicker.
    const grain = 10 ** Math.max(Math.floor(Math.log10(this.#typicalDuration)) - 1, 0);
    const shown = timeText(now === plan.length ? now : Math.round(now / grain) * grain);
    this.#scrubber.valueAsNumber = now;
    this.#scrubber.setAttribute("aria-valuetext", shown);
    part("clock").textContent = shown;
    part("clock").style.minWidth = `${timeText(plan.length).length + 2}ch`;
  }

  #toggle() {
    if (this.#frame !== null || !this.view.plan.timed) {
      this.#pause();
      return;
    }
    if (this.view.now >= this.view.plan.length) this.view.seek(0);
    this.#button.textContent = "Pause";
    this.#frame = requestAnimationFrame((time) => this.#advance(time, time));
  }

  #pause() {
    if (this.#frame !== null) cancelAnimationFrame(this.#frame);
    this.#frame = null;
    this.#button.textContent = "Play";
  }

  /** @param {number} before @param {number} time Of the last frame and of this one. */
  #advance(before, time) {
    // A tab in the background gets no frames, and should not jump on its return.
    const actions = Math.min(time - before, 250) / TYPICAL_ACTION_MILLISECONDS;
    this.view.seek(this.view.now + actions * this.#typicalDuration * Number(this.#speed.value));
    if (this.view.now >= this.view.plan.length) this.#pause();
    else this.#frame = requestAnimationFrame((next) => this.#advance(time, next));
  }
}
