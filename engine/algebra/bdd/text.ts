import type { Bdds, Literal } from './boolean';
import { type Diagram, FALSE, TRUE } from './diagrams';

/**
 * Cubes whose union is the BDD, none of them redundant and each as short as can be (Minato, "Fast Generation of
 * Irredundant Sum-of-Products Forms from Binary Decision Diagrams"). Stops after `limit` cubes.
 */
export function cover(bdds: Bdds, bdd: Diagram, limit = Infinity): Literal[][] {
  const found: Literal[][] = [];
  /** Adds cubes that cover `lower` and stay within `upper`, and returns their union. */
  function between(lower: Diagram, upper: Diagram, above: Literal[]): Diagram {
    if (lower === FALSE || found.length >= limit) return FALSE;
    bdds.run?.tick();
    if (upper === TRUE) {
      found.push(above);
      return TRUE;
    }
    const top = Math.min(bdds.variable(lower), bdds.variable(upper));
    const [lower0, lower1] = [bdds.branch(lower, top, 0), bdds.branch(lower, top, 1)];
    const [upper0, upper1] = [bdds.branch(upper, top, 0), bdds.branch(upper, top, 1)];
    const high = between(bdds.minus(lower1, upper0), upper1, [...above, [top, true]]);
    const low = between(bdds.minus(lower0, upper1), upper0, [...above, [top, false]]);
    const rest = bdds.or(bdds.minus(lower0, low), bdds.minus(lower1, high));
    return bdds.or(bdds.node(top, low, high), between(rest, bdds.and(upper0, upper1), above));
  }
  between(bdd, bdd, []);
  return found;
}

export interface Notation {
  true: string;
  false: string;
  not: string;
  and: string;
  or: string;
  /** More cubes than this are cut off with "…". Infinity keeps the text exact, and possibly exponential. */
  maxCubes: number;
}

const LABELS: Notation = { true: 'true', false: 'false', not: '!', and: ' & ', or: ' | ', maxCubes: 8 };

/** "a & !b | c". */
export function formulaText(
  bdds: Bdds,
  bdd: Diagram,
  nameOf: (variable: number) => string,
  notation: Partial<Notation> = {},
): string {
  const signs = { ...LABELS, ...notation };
  if (bdd === TRUE) return signs.true;
  if (bdd === FALSE) return signs.false;
  const terms = cover(bdds, bdd, signs.maxCubes + 1).map((cube, index) =>
    index === signs.maxCubes
      ? '…'
      : cube.map(([variable, bit]) => (bit ? '' : signs.not) + nameOf(variable)).join(signs.and),
  );
  return terms.join(signs.or);
}

/** "1X0": one character for each of `variables`. */
export function cubeText(cube: readonly Literal[], variables: readonly number[], free = 'X'): string {
  const bits = new Map(cube.map(([variable, bit]) => [variable, bit ? '1' : '0']));
  return variables.map((variable) => bits.get(variable) ?? free).join('');
}
