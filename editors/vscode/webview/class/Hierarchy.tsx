import type { JSX } from "preact";
import type { ExactClass, NamedClass, Standing } from "../../src/shared/protocol";
import { classNames } from "../common/wording";

interface Box {
  id: string;
  text: string;
  example?: string;
  /** Σ classes stand on the left, Δ classes in the middle, Π classes on the right. */
  side: -1 | 0 | 1;
  level: number;
}

const HIGHER = "higher";
const BOXES: Box[] = [
  { id: "Delta0", text: "Δ0 propositional", example: "a & !b", side: 0, level: 0 },
  { id: "Sigma1", text: "Σ1 guarantee", example: "F a", side: -1, level: 1 },
  { id: "Pi1", text: "Π1 safety", example: "G a", side: 1, level: 1 },
  { id: "Delta1", text: "Δ1 obligation", example: "F a | G b", side: 0, level: 2 },
  { id: "Sigma2", text: "Σ2 persistence", example: "FG a", side: -1, level: 3 },
  { id: "Pi2", text: "Π2 recurrence", example: "GF a", side: 1, level: 3 },
  { id: "Delta2", text: "Δ2 reactivity", example: "GF a | FG b", side: 0, level: 4 },
  { id: "Sigma3", text: "Σ3", example: "FG(a U b)", side: -1, level: 5.2 },
  { id: "Pi3", text: "Π3", example: "GF(a W b)", side: 1, level: 5.2 },
  { id: HIGHER, text: "Δ3 and above", side: 0, level: 6.2 },
];
const DELTA2_BORDER = 4.6;
const RING_GAP = 4.5;
const [WIDTH, HEIGHT, BOX_WIDTH, BOX_HEIGHT, LEVEL_HEIGHT, SPREAD] = [272, 288, 120, 24, 41, 73];

const x = ({ side }: Box): number => WIDTH / 2 + side * SPREAD;
const y = (level: number): number => HEIGHT - 16 - level * LEVEL_HEIGHT;
const boxId = ({ id }: NamedClass): string => (BOXES.some((box) => box.id === id) ? id : HIGHER);
const INCLUSIONS = BOXES.flatMap((lower) =>
  BOXES.filter(({ level }) => Math.round(level - lower.level) === 1).map((upper) => ({
    lower,
    upper,
  })),
);

/**
 * Fills the classes that the `whole` formula is written in, rings its `exact` ones, and outlines
 * those of the `part` that is pointed at.
 */
export function Hierarchy({
  whole,
  exact,
  part,
}: {
  whole: Standing;
  exact: ExactClass | null;
  part: Standing | null;
}): JSX.Element {
  const higher = whole.classes
    .filter((named) => boxId(named) === HIGHER)
    .map(({ symbol }) => symbol);
  return (
    <svg
      class="hierarchy"
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      role="img"
      aria-label="The hierarchy of classes"
    >
      {INCLUSIONS.map(({ lower, upper }) => (
        <line
          key={lower.id + upper.id}
          x1={x(lower) + (upper.side - lower.side) * 24}
          y1={y(lower.level) - BOX_HEIGHT / 2}
          x2={x(upper) - (upper.side - lower.side) * 24}
          y2={y(upper.level) + BOX_HEIGHT / 2}
        />
      ))}
      <line class="border" x1={0} x2={WIDTH} y1={y(DELTA2_BORDER)} y2={y(DELTA2_BORDER)} />
      <text class="side-note" x={WIDTH} y={y(DELTA2_BORDER) + 14}>
        within Δ2
      </text>
      {BOXES.map((box) => {
        const holds = (standing: Standing | ExactClass | null): boolean =>
          standing?.classes.map(boxId).includes(box.id) ?? false;
        const colour = `class-${box.level > DELTA2_BORDER ? "outside" : box.id}`;
        const flags = {
          "is-marked": holds(whole),
          "is-exact": holds(exact),
          "is-pointed": holds(part),
        };
        return (
          <g
            key={box.id}
            class={classNames(`box ${colour}`, flags)}
            transform={`translate(${x(box)} ${y(box.level)})`}
          >
            {box.example && <title>For example {box.example}</title>}
            {holds(exact) && (
              <rect
                class="ring"
                x={-BOX_WIDTH / 2 - RING_GAP}
                y={-BOX_HEIGHT / 2 - RING_GAP}
                width={BOX_WIDTH + 2 * RING_GAP}
                height={BOX_HEIGHT + 2 * RING_GAP}
                rx={BOX_HEIGHT / 2 + RING_GAP}
              />
            )}
            <rect
              class="face"
              x={-BOX_WIDTH / 2}
              y={-BOX_HEIGHT / 2}
              width={BOX_WIDTH}
              height={BOX_HEIGHT}
              rx={BOX_HEIGHT / 2}
            />
            <text>{box.id === HIGHER && higher.length > 0 ? higher.join(", ") : box.text}</text>
          </g>
        );
      })}
    </svg>
  );
}
