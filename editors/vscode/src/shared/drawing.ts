// Where the parts of an automaton go, in pixels from the top left.

export const STATE_RADIUS = 17;
export const LINE_HEIGHT = 14;
export const MARK_SIZE = 17;

export interface Point {
  x: number;
  y: number;
}

/** In SVG path data. One with several targets forks at a dot. */
export interface Arrow {
  line: string;
  /** What is filled: the heads, and the dot. */
  head: string;
}

export interface Label {
  /** An index into the edges of the source state. */
  edge: number;
  lines: string[];
  /** The middle of its text. */
  textAt: Point;
  /** The middle of its first mark. */
  marksAt: Point;
  /** SVG path data for the line that parts it from the label above. */
  divider: string | null;
}

/** All edges with the same source and targets share an arrow, and have their labels in a stack. */
export interface Bundle extends Arrow {
  source: number;
  targets: number[];
  labels: Label[];
}

export interface Drawing {
  width: number;
  height: number;
  /** One for each start set. */
  entries: Arrow[];
  states: Point[];
  bundles: Bundle[];
}
