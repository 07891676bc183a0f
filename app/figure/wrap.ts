const WRAP_AT = 22;
const MAX_LINES = 4;
const LONGEST_LINE = 36;

/** Costs are in characters by which a line may miss its ideal length. The weakest operator is the cheapest. */
const COST_AFTER: [ending: RegExp, cost: number][] = [
  [/[|∨;/] $/, 0],
  [/, $/, 3],
  [/[&∧] $/, 9],
  [/[})\]],? ?$/, 9],
  [/,$/, 12],
];
const COST_ELSEWHERE = 18;
const COST_PER_BRACKET = 12;

/** Where the first line of `text` best ends, if it can end before the text does. */
function bestBreak(
  text: string,
  ideal: number,
  openBrackets: number,
): { at: number; depth: number } | undefined {
  let best: { at: number; depth: number; cost: number } | undefined;
  let depth = openBrackets;
  for (let at = 1; at < text.length && (at <= LONGEST_LINE || !best); at++) {
    const last = text[at - 1];
    depth = Math.max(0, depth + Number('([{'.includes(last)) - Number(')]}'.includes(last)));
    if (!', '.includes(last) || text[at] === ' ') continue;
    const ending = text.slice(Math.max(0, at - 3), at);
    const operator = COST_AFTER.find(([pattern]) => pattern.test(ending))?.[1] ?? COST_ELSEWHERE;
    const cost = Math.abs(at - ideal) + operator + COST_PER_BRACKET * depth;
    if (!best || cost < best.cost) best = { at, depth, cost };
  }
  return best;
}

/** Breaks a long label into lines of like length, outside its brackets if it can, and cuts what is still too long. */
export function wrapLabel(label: string): string {
  if (label.length <= WRAP_AT || label.includes('\n')) return label;
  const lines: string[] = [];
  let [rest, depth] = [label, 0];
  while (rest.length > WRAP_AT && lines.length < MAX_LINES - 1) {
    const remaining = Math.min(MAX_LINES - lines.length, Math.ceil(rest.length / WRAP_AT));
    const end = bestBreak(rest, rest.length / remaining, depth);
    if (!end) break;
    lines.push(rest.slice(0, end.at).trimEnd());
    [rest, depth] = [rest.slice(end.at), end.depth];
  }
  return [...lines, rest]
    .map((line) => (line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE - 1)}…` : line))
    .join('\n');
}
