/** Limits that hold for every family. docs/limits.md states them to users. */
export const LIMITS = {
  /** States, or other things of their size, that one construction may make. */
  states: 3_000_000,
  /** Entries in one growing integer array: 1 GiB. */
  integers: 2 ** 28,
  /** Bytes of a file that is read whole. Streamed files have no limit. */
  fileBytes: 128 * 2 ** 20,
  /** Levels of brackets in a language that is parsed recursively. */
  nesting: 1_000,
  /** Steps in one trace. */
  steps: 200_000,
  /** Nodes, edges, rows and cells that one trace may store. */
  traceItems: 2_500_000,
  /** Nodes of a graph that a step opens. */
  tracedGraphNodes: 200_000,
} as const;
