// The form that submits a request or asks for a quote, and the service's answer.

import { control, element, fill, part } from "../dom.js";
import { countText, indexOfLargest } from "../numbers.js";
import { failureText, ServiceError } from "./client.js";

/** @import { Client } from "./client.js" */
/** @import { Acceptance, Overview } from "./service.d.ts" */

/** A time, or with a plus sign a span from the present. */
const TIME_PATTERN = String.raw`\s*\+?(\d+\.?\d*|\.\d+)\s*`;
const CREATED = 201;

/** The task that most requests ask for is likely the one that users want. @param {Overview} overview */
function commonestTask({ requests, tasks }) {
  const uses = tasks.map(({ name }) => requests.filter(({ task }) => task?.[0] === name).length);
  return tasks[indexOfLargest(uses)]?.name ?? "";
}

/** @param {string} verdict @param {Acceptance} acceptance @param {string} fate Of those that it displaces. */
function acceptanceLines(verdict, { start, finish, resources, displaced }, fate) {
  const when = start === null || finish === null ? "" : ` from ${countText(start)} to ${countText(finish)}`;
  const where = resources.length > 0 ? `, on ${resources.join(", ")}` : "";
  const lines = [element("p", "", `${verdict}${when}${where}.`)];
  if (displaced.length > 0) lines.push(element("p", "alarm", `${fate}: ${displaced.join(", ")}.`));
  return lines;
}

export class OrderForm {
  #form = control("order-form", HTMLFormElement);
  #task = control("task", HTMLSelectElement);
  #name = control("name", HTMLInputElement);
  #release = control("release", HTMLInputElement);
  #due = control("due", HTMLInputElement);
  #priority = control("priority", HTMLInputElement);
  #answer = part("answer");
  /** @type {HTMLInputElement[]} */
  #arguments = [];
  /** What the fields and their lists were made from. They are made again only when that changes. */
  #made = { tasks: "", fields: "", lists: "" };

  /** @param {Client} client @param {Overview} overview */
  constructor(client, overview) {
    this.client = client;
    this.overview = overview;
    for (const input of [this.#release, this.#due]) {
      Object.assign(input, { pattern: TIME_PATTERN, title: "A time such as 90, or +30 for 30 from now" });
    }
    this.#task.addEventListener("change", () => this.show(this.overview));
    this.#form.addEventListener("submit", (event) => {
      event.preventDefault();
      if (this.#form.ariaBusy !== "true")
        this.#send(event.submitter === part("quote") ? "quotes" : "requests");
    });
  }

  /** @param {Overview} overview */
  show(overview) {
    this.overview = overview;
    const names = overview.tasks.map(({ name }) => name);
    if (this.#differs("tasks", names)) {
      fill(
        this.#task,
        names.map((name) => new Option(name, name)),
      );
      this.#task.value = commonestTask(overview);
    }
    const types = overview.tasks[this.#task.selectedIndex]?.parameters ?? [];
    if (this.#differs("fields", types)) this.#makeFields(types);
    const lists = types.map(
      (type) => (Object.hasOwn(overview.objects, type) && overview.objects[type]) || [],
    );
    if (this.#differs("lists", lists)) this.#makeLists(lists);
  }

  /** @param {"tasks" | "fields" | "lists"} kind @param {unknown} source */
  #differs(kind, source) {
    const before = this.#made[kind];
    this.#made[kind] = JSON.stringify(source);
    return this.#made[kind] !== before;
  }

  /** @param {string[]} types */
  #makeFields(types) {
    this.#arguments = types.map((_, index) => {
      const input = Object.assign(element("input", ""), { required: true, spellcheck: false });
      input.setAttribute("list", `choices-${index}`);
      return input;
    });
    const labels = types.map((type, index) =>
      element("label", "", element("bdi", "", type), this.#arguments[index]),
    );
    fill(part("arguments"), labels);
  }

  /** @param {string[][]} lists */
  #makeLists(lists) {
    const made = lists.map((names, index) => {
      const list = Object.assign(element("datalist", ""), { id: `choices-${index}` });
      fill(
        list,
        names.map((name) => new Option("", name)),
      );
      return list;
    });
    fill(part("choices"), made);
  }

  /** @param {HTMLInputElement} input */
  #timeIn(input) {
    const text = input.value.trim();
    if (text === "") return undefined;
    return text.startsWith("+") ? Number((this.overview.time + Number(text)).toFixed(3)) : Number(text);
  }

  /** @param {"requests" | "quotes"} route */
  async #send(route) {
    const body = {
      id: this.#name.value.trim() || undefined,
      task: [this.#task.value, ...this.#arguments.map(({ value }) => value.trim())],
      release: this.#timeIn(this.#release),
      due: this.#timeIn(this.#due),
      priority: this.#priority.value === "" ? undefined : this.#priority.valueAsNumber,
    };
    this.#form.ariaBusy = "true";
    this.#answer.replaceChildren(element("p", "hint", "Planning…"));
    try {
      const response = await this.client.call("POST", `v1/${route}`, { body });
      this.#answer.replaceChildren(...this.#accepted(route, response.status, await response.json()));
    } catch (error) {
      this.#answer.replaceChildren(...this.#refused(error));
    }
    this.#form.ariaBusy = "false";
  }

  /** @param {"requests" | "quotes"} route @param {number} status @param {Acceptance} acceptance */
  #accepted(route, status, acceptance) {
    if (route === "quotes") return acceptanceLines("It would be planned", acceptance, "It would displace");
    if (status !== CREATED)
      return [element("p", "", `${acceptance.id} was submitted before, and is ${acceptance.status}.`)];
    return acceptanceLines(`${acceptance.id} is planned`, acceptance, "Displaced to standby");
  }

  /** @param {unknown} error */
  #refused(error) {
    const lines = [element("p", "alarm", failureText(error))];
    const finish = error instanceof ServiceError ? error.problem.earliest_finish : null;
    if (typeof finish !== "number") return lines;
    const take = element("button", "", "Use as due date");
    take.addEventListener("click", () => {
      this.#due.value = String(finish);
      this.#due.focus();
    });
    return [...lines, element("p", "", `The earliest finish on offer is ${countText(finish)}. `, take)];
  }
}
