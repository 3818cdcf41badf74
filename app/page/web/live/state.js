// The heading, the cell's figures, what is down, and whether the charts follow the present.

import { element, figure, part, setText } from "../dom.js";
import { countText } from "../numbers.js";

/** @import { LiveView } from "./live_view.js" */
/** @import { Overview } from "./service.d.ts" */

/** @param {Overview} overview */
function showState({ time, simulated, document: { problem, domain, actions }, requests, down }) {
  const count = (/** @type {string} */ wanted) => requests.filter(({ status }) => status === wanted).length;
  const title = `${problem} · Weft`;
  if (document.title !== title) document.title = title;
  setText(part("problem"), problem);
  setText(part("domain"), `${simulated ? "A simulated cell" : "A live plan"} in the domain ${domain}`);
  setText(part("down"), down.length > 0 ? `Down: ${down.join(", ")}` : "");
  part("down").title = down.join(", ");
  part("figures").replaceChildren(
    // Finer digits would only flicker.
    figure("time", simulated ? countText(Math.floor(time)) : countText(time), "present"),
    figure("underway", countText(count("underway"))),
    figure("queued", countText(count("queued"))),
    figure("standby", countText(count("standby")), count("standby") > 0 ? "alarm" : ""),
    figure("actions", countText(actions.start.length)),
  );
  part("idle").hidden = actions.start.length > 0;
}

/** @param {LiveView} view */
export function mountState(view) {
  const follow = part("follow");
  const idle = element("p", "hint", "Nothing is planned. Submit a request to give the cell work.");
  part("gantt").after(Object.assign(idle, { id: "idle" }));
  part("legend").prepend(
    element("li", "", element("i", "key now"), "now"),
    element("li", "", element("i", "key running"), "running"),
  );
  follow.addEventListener("click", () => (view.following ? view.pan(0) : view.follow()));
  view.on(["plan", "window"], () => follow.setAttribute("aria-pressed", String(view.following)));
  view.on(["plan"], () => showState(view.plan.overview));
}
