// The requests and their task trees. Only the lines in sight are elements, so any size and depth will do.

import { spanText } from "./details.js";
import { control, element, oncePerFrame, part, swatch } from "./dom.js";
import { bindKeys } from "./gestures.js";
import { clamp } from "./numbers.js";
import { hueColour } from "./paint.js";
import { Action, PlanRequest } from "./plan.js";

/** @import { PlanNode } from "./plan.js" */
/** @import { View } from "./view.js" */

const ENTRY_HEIGHT = 26;
const INDENT = 12;
const DEEPEST_INDENT = 10;

export class Tree {
  #frame = part("tree");
  #search = control("find", HTMLInputElement);
  #sheet = element("div", "sheet");
  /** @type {Set<PlanNode>} */
  #open = new Set();
  /** @type {{ node: PlanNode, depth: number }[]} */
  #entries = [];

  /** @param {View} view */
  constructor(view) {
    this.view = view;
    this.#frame.append(this.#sheet);
    const redraw = oncePerFrame(() => this.#draw());
    this.#frame.addEventListener("scroll", redraw);
    new ResizeObserver(redraw).observe(this.#frame);
    this.#search.addEventListener("input", () => this.#list());
    view.on(["plan"], () => this.#takePlan());
    view.on(["selection"], () => this.#revealSelection());
    bindKeys(this.#frame, {
      ArrowDown: () => this.#selectEntry(this.#selectedIndex + 1),
      ArrowUp: () => this.#selectEntry(this.#selectedIndex - 1),
      Home: () => this.#selectEntry(0),
      End: () => this.#selectEntry(Infinity),
      ArrowRight: () => this.#stepIn(),
      ArrowLeft: () => this.#stepOut(),
      Enter: () => view.selected && view.zoomTo(view.selected),
      Escape: () => view.select(null),
    });
  }

  #takePlan() {
    const { plan } = this.view;
    const isFirst = this.#entries.length === 0;
    this.#open = new Set([...this.#open].flatMap((node) => plan.counterpart(node) ?? []));
    if (isFirst && plan.requests.length === 1) this.#open.add(plan.requests[0]);
    this.#list();
  }

  get #selectedIndex() {
    return this.#entries.findIndex(({ node }) => node === this.view.selected);
  }

  /** @param {number} index */
  #selectEntry(index) {
    const entry = this.#entries[clamp(index, 0, this.#entries.length - 1)];
    if (entry) this.view.select(entry.node);
  }

  #stepIn() {
    const { selected } = this.view;
    if (!selected || selected.children.length === 0) return;
    if (this.#open.has(selected)) this.view.select(selected.children[0]);
    else this.#toggle(selected);
  }

  #stepOut() {
    const { selected } = this.view;
    if (selected && this.#open.has(selected)) this.#toggle(selected);
    else if (selected?.parent) this.view.select(selected.parent);
  }

  /** @param {PlanNode} node */
  #toggle(node) {
    if (!this.#open.delete(node) && node.children.length > 0) this.#open.add(node);
    this.#list();
  }

  #revealSelection() {
    for (let node = this.view.selected?.parent; node; node = node.parent) this.#open.add(node);
    this.#list();
    const top = this.#selectedIndex * ENTRY_HEIGHT;
    if (top < 0) return;
    this.#frame.scrollTop = clamp(this.#frame.scrollTop, top + ENTRY_HEIGHT - this.#frame.clientHeight, top);
    this.#draw();
  }

  #list() {
    const wanted = this.#search.value.trim().toLowerCase();
    const matches = (/** @type {PlanRequest} */ request) =>
      request === this.view.request || `${request.name} ${request.demand}`.toLowerCase().includes(wanted);
    /** @type {{ node: PlanNode, depth: number }[]} */
    const pending = this.view.plan.requests.filter(matches).map((node) => ({ node, depth: 0 }));
    pending.reverse();
    this.#entries = [];
    for (let entry = pending.pop(); entry; entry = pending.pop()) {
      this.#entries.push(entry);
      if (!this.#open.has(entry.node)) continue;
      for (const node of [...entry.node.children].reverse()) pending.push({ node, depth: entry.depth + 1 });
    }
    this.#sheet.style.height = `${this.#entries.length * ENTRY_HEIGHT}px`;
    this.#draw();
  }

  #draw() {
    const first = Math.floor(this.#frame.scrollTop / ENTRY_HEIGHT);
    const shown = this.#entries.slice(first, first + Math.ceil(this.#frame.clientHeight / ENTRY_HEIGHT) + 1);
    // Deep in a tree, indentation counts from the shallowest line in sight.
    const base = Math.max(Math.min(...shown.map(({ depth }) => depth)) - 1, 0);
    this.#sheet.style.paddingTop = `${first * ENTRY_HEIGHT}px`;
    this.#sheet.replaceChildren(...shown.map(({ node, depth }) => this.#entry(node, depth, depth - base)));
    const selectionShows = shown.some(({ node }) => node === this.view.selected);
    this.#frame.setAttribute("aria-activedescendant", selectionShows ? "selected-entry" : "");
  }

  /** @param {PlanNode} node @param {number} depth @param {number} indent */
  #entry(node, depth, indent) {
    const isRequest = node instanceof PlanRequest;
    const twisty = element("span", "twisty");
    const words = element("span", "words", element("bdi", "name", node.name), " ");
    words.append(element("bdi", "args", isRequest ? node.demand : node.args.join(" ")));
    const key =
      isRequest || node instanceof Action || this.view.plan.requests.length === 1
        ? swatch(hueColour(node.hue))
        : "";
    const span = element("small", "", spanText(this.view.plan, node));
    const entry = element("div", isRequest ? "entry request" : "entry", twisty, key, words, span);
    entry.classList.toggle("mends", node instanceof Action && node.repair);
    entry.title = node.method ? `${node.call}, by ${node.method}` : (words.textContent ?? "");
    entry.style.paddingLeft = `${Math.min(indent, DEEPEST_INDENT) * INDENT}px`;
    entry.setAttribute("role", "treeitem");
    entry.setAttribute("aria-level", String(depth + 1));
    entry.setAttribute("aria-selected", String(node === this.view.selected));
    if (node.children.length > 0) entry.setAttribute("aria-expanded", String(this.#open.has(node)));
    if (node === this.view.selected) entry.id = "selected-entry";
    entry.addEventListener("click", ({ target }) => {
      if (target === twisty || !this.#open.has(node)) this.#toggle(node);
      if (target !== twisty) this.view.select(node);
    });
    return entry;
  }
}
