// The heading, the plan's figures and the requests that it leaves out.

import { element, figure, fill, part } from "./dom.js";
import { countText, timeText } from "./numbers.js";

/** @import { Plan } from "./plan.js" */

/** @param {Plan["source"]["unplanned"][number]} refusal */
function refusalEntry({ name, proved, cause }) {
  const verdict = element("span", "verdict", proved ? "impossible" : "no plan found");
  return element("li", "", element("bdi", "name", name), verdict, element("span", "cause", cause));
}

/** @param {Plan} plan */
export function showSummary({ source, actions, requests, timed, makespan }) {
  const { problem, domain, unplanned } = source;
  const repairs = actions.filter((action) => action.repair).length;
  document.title = `${problem} · Weft`;
  part("problem").textContent = problem;
  part("domain").replaceChildren("A plan by Weft in the domain ", element("bdi", "", domain));
  part("figures").replaceChildren(
    timed ? figure("makespan", timeText(makespan)) : "",
    figure(requests.length === 1 ? "request" : "requests", countText(requests.length)),
    unplanned.length > 0 ? figure("unplanned", countText(unplanned.length), "alarm") : "",
    figure(actions.length === 1 ? "action" : "actions", countText(actions.length)),
    repairs > 0 ? figure(repairs === 1 ? "repair" : "repairs", countText(repairs)) : "",
  );
  fill(part("refusals"), unplanned.map(refusalEntry));
  part("unplanned").hidden = unplanned.length === 0;
  part("repair-key").hidden = repairs === 0;
  document.body.classList.toggle("untimed", !timed);
  document.body.classList.toggle("no-actions", actions.length === 0);
  document.body.classList.toggle("no-requests", requests.length === 0);
}
