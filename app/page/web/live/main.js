// Puts the live page together, once the service has sent something to show.

import { mountCharts } from "../mount.js";
import { Client } from "./client.js";
import { Feed } from "./feed.js";
import { OrderForm } from "./form.js";
import { RequestList } from "./list.js";
import { LivePlan } from "./live_plan.js";
import { steadyGroups } from "./live_rows.js";
import { LiveView } from "./live_view.js";
import { Notices } from "./notices.js";
import { mountState } from "./state.js";

/** @import { Overview } from "./service.d.ts" */

/** @param {Client} client @param {Overview} first */
function mountLiveView(client, first) {
  const view = new LiveView(new LivePlan(first));
  const form = new OrderForm(client, first);
  view.on(["plan"], () => form.show(view.plan.overview));
  mountState(view);
  mountCharts(view, steadyGroups(view));
  new RequestList(client, view);
  document.body.classList.add("mounted");
  view.announce("plan");
  Object.assign(globalThis, { weft: { view } });
  return view;
}

function startLivePage() {
  const client = new Client();
  const notices = new Notices(client, () => feed.reconnect());
  /** @type {LiveView | undefined} */
  let view;
  const feed = new Feed(client, {
    show(overview) {
      if (view) view.show(new LivePlan(overview, view.plan));
      else view = mountLiveView(client, overview);
      notices.clear();
    },
    fail: (error) => notices.show(error),
  });
  feed.run();
}

startLivePage();
