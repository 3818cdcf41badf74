// The document that the page shows, as src/document.cpp writes it.
//
// Times are counts of thousandths, and null where unbounded. Every other number that names something is an
// index into the list of such things. Actions and tasks are many, so each of their fields is a column.

export interface PlanDocument {
  domain: string;
  problem: string;
  actionNames: string[];
  taskNames: string[];
  methodNames: string[];
  objects: ModelObject[];
  /** In start order. */
  actions: {
    name: number[];
    args: number[][];
    start: number[];
    duration: number[];
    latestStart: (number | null)[];
    /** The longest delay that keeps both the makespan and the due dates. */
    float: number[];
    /** The `id` of a request. */
    request: (number | null)[];
    repair: (0 | 1)[];
    /** These two are there only in a live plan. An action keeps its number from one plan to the next. */
    number?: number[];
    running?: (0 | 1)[];
  };
  /** In `children` and `roots`, tasks are numbered after the actions. */
  tasks: { name: number[]; args: number[][]; method: number[]; children: number[][] };
  requests: { id: number; name: string; release: number; due: number | null; roots: number[] }[];
  unplanned: { name: string; proved: boolean; cause: string }[];
  rail: Rail | null;
}

export interface ModelObject {
  name: string;
  type: string;
  /** Null unless it is a resource. */
  capacity: number | null;
}

export interface Rail {
  blocks: number[];
  edges: [from: number, to: number][];
  /** `moves` are actions, and `targets` the blocks that they lead to. */
  movers: { object: number; start: number; moves: number[]; targets: number[] }[];
}
