import { shorten } from '../../core/prose';
import type { Run } from '../../core/run';
import type { PayloadTest, Rule } from '../../fpga/rules';
import { type Line, linesOf } from './lines';
import { PATTERN_FLAGS, patternTest } from './pattern';

/** A comment no longer than this, just above a pattern, is taken for its name. */
const LONGEST_NAME = 32;

/** One regex a line, bare or as `/…/flags`. */
export function readPatterns(text: string, run: Run): Rule[] {
  const rules: Rule[] = [];
  let comment = '';
  for (const line of linesOf(text)) {
    run.tick(1 + (line.text.length >> 2));
    const isComment = line.text.startsWith('#');
    if (!isComment && line.text.trim() !== '') {
      const name =
        comment !== '' && comment.length <= LONGEST_NAME ? comment : shorten(line.text, LONGEST_NAME);
      const span = { start: line.start, end: line.end };
      rules.push({ name, header: '', tests: [testOf(text, line, run)], span, line: line.number });
    }
    comment = isComment ? line.text.slice(1).trim() : '';
  }
  if (rules.length === 0) run.warn('The file has no pattern, so no packet matches.');
  return rules;
}

function testOf(text: string, line: Line, run: Run): PayloadTest {
  const delimited = /^(\s*\/)([^]*)\/([A-Za-z]*)\s*$/.exec(line.text);
  if (!delimited) {
    if (/^\s|[^\\]\s$/.test(line.text))
      run.warn(`Line ${line.number} begins or ends with a blank, which counts as part of the pattern.`);
    return patternTest(text, line, '');
  }
  const [, opening, body, flags] = delimited;
  const unknown = [...flags].find((flag) => !PATTERN_FLAGS.includes(flag));
  if (unknown === undefined) {
    const start = line.start + opening.length;
    return patternTest(text, { start, end: start + body.length }, flags);
  }
  run.warn(
    `Line ${line.number} is read as a bare pattern, slashes included, since \`${unknown}\` is not a flag.`,
  );
  return patternTest(text, line, '');
}
