import type { Run } from "../../src/shared/protocol";

/** What a run marks on the drawing or in the table. */
export interface Highlight {
  /** The state that the run is in. */
  state: number | null;
  /** The edge that it takes now, or else those that it takes for ever. */
  strong: Set<string>;
  /** The other edges that it has taken. */
  faint: Set<string>;
}

export function edgeId(state: number, edge: number): string {
  return `e${state}_${edge}`;
}

/** With no position, this is the whole run. */
export function highlightOf(run: Run | null, position: number | null): Highlight {
  const steps = run?.steps ?? [];
  const edges = (from: number, to?: number): Set<string> =>
    new Set(
      steps
        .slice(from, to)
        .flatMap(({ state, edge }) => (edge === null ? [] : edgeId(state, edge))),
    );
  if (position === null) {
    return { state: null, strong: edges(run?.loopStart ?? steps.length), faint: edges(0) };
  }
  const state = steps[position]?.state ?? null;
  return { state, strong: edges(position, position + 1), faint: edges(0, position) };
}
