// The list of requests. Its items are kept and changed in place, so that focus and scrolling outlast a redraw.

import { control, element, part, setText, swatch } from "../dom.js";
import { countText } from "../numbers.js";
import { hueColour } from "../paint.js";
import { failureText } from "./client.js";

/** @import { Client } from "./client.js" */
/** @import { LiveView } from "./live_view.js" */
/** @import { Standing } from "./service.d.ts" */

const MOST_LISTED = 200;

/** @param {Standing} standing */
function hasEnded({ status }) {
  return status === "completed" || status === "canceled" || status === "failed";
}

/** @param {Standing} standing */
function termsText({ start, finish, resources, release, due, priority }) {
  const time = (/** @type {number | null} */ value) => (value === null ? "…" : countText(value));
  return [
    start !== null && `${time(start)} – ${time(finish)}`,
    start === null && release > 0 && `release ${time(release)}`,
    due !== null && `due ${time(due)}`,
    priority !== 0 && `priority ${priority}`,
    resources.join(", "),
  ]
    .filter(Boolean)
    .join(" · ");
}

class ListItem {
  colour = swatch("");
  status = element("span", "");
  cancel = element("button", "cancel", "Cancel");
  task = element("p", "task");
  terms = element("p", "terms");
  cause = element("p", "cause alarm");

  /** @param {string} id */
  constructor(id) {
    this.name = element("button", "name", this.colour, element("bdi", "", id));
    this.name.title = id;
    this.cancel.ariaLabel = `Cancel ${id}`;
    this.root = element("li", "", this.name, this.status, this.cancel, this.task, this.terms, this.cause);
  }

  /** @param {Standing} standing @param {number} hue */
  show(standing, hue) {
    const ended = hasEnded(standing);
    const stopping = standing.stopping && !ended;
    this.colour.style.background = hueColour(hue);
    this.status.className = `standing ${standing.status}`;
    this.root.classList.toggle("ended", ended);
    setText(
      this.status,
      [standing.status, standing.late && "late", stopping && "stopping"].filter(Boolean).join(", "),
    );
    setText(this.task, standing.task?.join(" ") ?? "");
    setText(this.terms, termsText(standing));
    setText(this.cause, standing.cause ?? "");
    if ((ended || stopping) && document.activeElement === this.cancel)
      this.name.focus({ preventScroll: true });
    this.cancel.hidden = ended || stopping;
  }
}

export class RequestList {
  #list = part("standing-list");
  #search = control("find", HTMLInputElement);
  /** @type {Map<string, ListItem>} In the order shown. */
  #items = new Map();
  /** While a mouse is over the list its order stays, or a click might cancel a neighbour. */
  #isPointedAt = false;

  /** @param {Client} client @param {LiveView} view */
  constructor(client, view) {
    this.client = client;
    this.view = view;
    this.#search.addEventListener("input", () => this.#show(false));
    this.#list.addEventListener(
      "pointerenter",
      (event) => (this.#isPointedAt = event.pointerType === "mouse"),
    );
    this.#list.addEventListener("pointerleave", () => {
      this.#isPointedAt = false;
      this.#show(false);
    });
    view.on(["plan", "selection"], () => this.#show(this.#isPointedAt));
    for (const face of ["list", "tree"]) part(`show-${face}`).addEventListener("click", () => showFace(face));
    showFace("list");
  }

  /** @param {boolean} keepsOrder */
  #show(keepsOrder) {
    const { overview, hues } = this.view.plan;
    const wanted = this.#search.value.trim().toLowerCase();
    const matching = overview.requests.filter(({ id, status, task }) =>
      [id, status, ...(task ?? [])].join(" ").toLowerCase().includes(wanted),
    );
    const listed = [
      ...matching.filter(({ status }) => status === "underway"),
      ...matching.filter(({ status }) => status === "standby"),
      ...matching.filter(({ status }) => status === "queued").sort((a, b) => (a.start ?? 0) - (b.start ?? 0)),
      ...matching.filter(hasEnded).reverse(),
    ].slice(0, MOST_LISTED);
    const ids = listed.map(({ id }) => id);
    this.#arrange(keepsOrder ? [...new Set([...this.#items.keys(), ...ids])].slice(0, MOST_LISTED) : ids);
    for (const standing of overview.requests) {
      const item = this.#items.get(standing.id);
      item?.show(standing, hues.get(standing.id) ?? 0);
      item?.root.classList.toggle("chosen", standing.id === this.view.request?.name);
    }
    const more = matching.length - listed.length;
    const none = wanted ? "No request matches." : "There are no requests yet.";
    setText(
      part("list-note"),
      more > 0 ? `${countText(more)} more. Find narrows the list.` : ids.length > 0 ? "" : none,
    );
  }

  /** An element that is moved loses the focus, so the others are moved around the one that has it. @param {string[]} ids */
  #arrange(ids) {
    const items = new Map(ids.map((id) => [id, this.#items.get(id) ?? this.#makeItem(id)]));
    for (const [id, { root }] of this.#items) {
      if (items.has(id)) continue;
      if (root.contains(document.activeElement)) this.#search.focus({ preventScroll: true });
      root.remove();
    }
    this.#items = items;
    /** @type {Element | null} */
    let next = null;
    for (const { root } of [...items.values()].reverse()) {
      const isInPlace = root.parentNode !== null && root.nextElementSibling === next;
      if (!isInPlace && !root.contains(document.activeElement)) this.#list.insertBefore(root, next);
      next = root;
    }
  }

  /** @param {string} id */
  #makeItem(id) {
    const item = new ListItem(id);
    item.name.addEventListener("click", () =>
      this.view.select(this.view.request?.name === id ? null : (this.view.plan.byName.get(id) ?? null)),
    );
    item.cancel.addEventListener("click", () => this.#cancel(id));
    return item;
  }

  /** @param {string} id */
  async #cancel(id) {
    const answer = part("cancel-answer");
    try {
      const response = await this.client.call("DELETE", `v1/requests/${encodeURIComponent(id)}`);
      const stops = !hasEnded(await response.json());
      answer.className = "";
      setText(answer, stops ? `${id} stops at its next safe point.` : `${id} is canceled.`);
    } catch (error) {
      answer.className = "alarm";
      setText(answer, `${id} is not canceled. ${failureText(error)}`);
    }
  }
}

/** @param {string} face */
function showFace(face) {
  part("standings").hidden = face !== "list";
  part("tree").hidden = face !== "tree";
  for (const other of ["list", "tree"]) part(`show-${other}`).ariaPressed = String(other === face);
}
