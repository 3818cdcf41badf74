// The rows of the live schedule.

import { groupsOf, MANY_ROWS } from "../rows.js";

/** @import { Group } from "../rows.js" */
/** @import { LiveView } from "./live_view.js" */

/**
 * The order of the groups, and which are folded, go by the work in a plan. Here they are settled by the first
 * plan that has any, so that rows do not jump about.
 * @param {LiveView} view
 */
export function steadyGroups(view) {
  /** @type {Map<string, { rank: number, open: boolean }>} */
  const settled = new Map();
  const rankOf = (/** @type {Group} */ group) =>
    group.rows[0].request ? Number.MAX_SAFE_INTEGER : (settled.get(group.key)?.rank ?? settled.size);
  return () => {
    const { plan } = view;
    const groups = groupsOf(plan);
    const down = new Set(plan.overview.down);
    const late = new Set(plan.overview.requests.filter((request) => request.late).map(({ id }) => id));
    for (const group of groups) {
      if (!settled.has(group.key) && plan.actions.length > 0) {
        settled.set(group.key, { rank: settled.size, open: group.open });
      }
      // A group that has grown long folds, unless the user has opened it.
      const hasGrownLong = !group.open && group.rows.length > MANY_ROWS;
      group.open = !hasGrownLong && (settled.get(group.key)?.open ?? group.open);
      for (const row of group.rows) {
        if (row.object !== null && down.has(row.name)) row.alarm = "down";
        if (row.request && late.has(row.name)) row.alarm = "late";
      }
    }
    return groups.sort((a, b) => rankOf(a) - rankOf(b));
  };
}
