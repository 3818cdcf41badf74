// What the live page reads from the service. Outside `document`, times are in the model's units.

import type { PlanDocument } from "../document.d.ts";

/** The answer of `GET /v1/view`. */
export interface Overview {
  time: number;
  simulated: boolean;
  /** The running and the future actions. Those that run are in no task tree. */
  document: PlanDocument;
  /** In the order of their arrival: those that are not over, and the last few that are. */
  requests: Standing[];
  down: string[];
  tasks: { name: string; parameters: string[] }[];
  /** Names, by type. */
  objects: Record<string, string[] | undefined>;
}

export interface Standing {
  id: string;
  status: "queued" | "underway" | "standby" | "completed" | "canceled" | "failed";
  start: number | null;
  finish: number | null;
  resources: string[];
  /** Null for a network of several tasks. */
  task: string[] | null;
  release: number;
  due: number | null;
  priority: number;
  cause: string | null;
  late: boolean;
  stopping: boolean;
}

export interface Acceptance extends Standing {
  displaced: string[];
}

/** As in RFC 9457. A refusal has all of the fields. */
export interface Problem {
  detail: string;
  proved?: boolean;
  earliest_finish?: number | null;
}
