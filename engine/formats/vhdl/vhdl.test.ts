import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Run } from '../../core/run';
import { traced } from '../../core/testing/traced';
import { compileRules } from '../../fpga/compile/rule-set';
import { buildPipeline } from '../../fpga/pipeline';
import { isInstalled, simulate, synthesisedLuts } from '../../fpga/testing/hardware';
import { anyPacketNfa, anyPayloads, bytesOf } from '../../fpga/testing/random';
import { trafficOf } from '../../fpga/traffic';
import { ownTraffic, testVectors } from '../../fpga/vectors';
import { readPatterns } from '../snort/read-patterns';
import { writeBench } from './write-bench';
import { writeEntity } from './write-entity';

function design(patterns: string, lanes: number, name = 'a rule') {
  const rules = readPatterns(patterns, new Run()).map((rule) => ({ ...rule, name }));
  const { nfa, origins } = compileRules(rules, new Run());
  const pipeline = buildPipeline({ ...nfa, name: () => name }, lanes, ownTraffic(nfa), new Run());
  return {
    ...writeEntity(pipeline, 'matcher', origins),
    luts: pipeline.luts,
    vectors: testVectors(nfa, ownTraffic(nfa), new Run()),
  };
}

const HOSTILE = 'x\nend;\rend;\vend;\fend;\u0085\u2028 -- pragma translate_off */ /* é';

test("a rule's text stays inside its comment", () => {
  const { text } = design('ab', 1, HOSTILE);
  const code = (vhdl: string) => vhdl.replace(/--[^\n]*/g, '');
  expect(code(text)).toBe(code(design('ab', 1).text));
  expect(text).toMatch(/^[ -~\n]*$/);
  expect(text).not.toMatch(/translate_off|\/\*|\*\/|--\s*pragma/);
});

test("a state's span is its lines", () => {
  const { text, spans } = design('^ab', 1);
  expect(text.slice(spans[2].start, spans[2].end)).toMatch(
    /^-- State .*accepting.*\n +r\(2\) := s\(1\) and c\(1\);$/,
  );
});

test('the estimate counts decoders, flip-flops and the match bit, for each lane', () => {
  expect([1, 4].map((lanes) => design('^abb\n^aab', lanes).luts)).toEqual([2 * 2 + 5 + 1, 40]);
});

describe.skipIf(!isInstalled('ghdl'))('under GHDL', () => {
  test.each([1, 4])('%i lanes answer as the scan does, on random NFAs', (lanes) => {
    const samples = fc.sample(fc.tuple(anyPacketNfa, anyPayloads), { numRuns: 12, seed: lanes });
    const files: Record<string, string> = {};
    const verdicts = new Set<boolean>();
    for (const [index, [nfa, payloads]] of samples.entries()) {
      const [entity, traffic] = [`random_${index}`, trafficOf(payloads)];
      const vectors = testVectors(nfa, traffic, new Run());
      for (const { matches } of vectors) verdicts.add(matches);
      files[`${entity}.vhd`] = writeEntity(
        traced((run) => buildPipeline(nfa, lanes, traffic, run)),
        entity,
      ).text;
      files[`${entity}_tb.vhd`] = writeBench(entity, lanes, [
        ...vectors,
        { packet: 0, bytes: bytesOf(''), matches: false },
      ]);
    }
    const { passed, output } = simulate(files);
    expect(passed, output).toBe(true);
    expect(output.match(/answers are right/g)).toHaveLength(samples.length);
    expect(verdicts.size).toBe(2);
  });

  test('the test bench passes a right entity and fails a wrong one', () => {
    const { text, vectors } = design('^ab$\n\\bc', 3, HOSTILE);
    const bench = writeBench('matcher', 3, vectors);
    expect(simulate({ 'matcher.vhd': text, 'matcher_tb.vhd': bench }).passed).toBe(true);
    expect(simulate({ 'matcher.vhd': text.replace('b = 98', 'b = 0'), 'matcher_tb.vhd': bench })).toEqual({
      passed: false,
      output: expect.stringContaining('wrong or missing answer'),
    });
  });

  test.skipIf(!isInstalled('yosys'))("the estimate is within 35% of Yosys's count", () => {
    const { text, luts } = design('^GET /private/\n^DELETE /\npassword=\n\\.(exe|dll) HTTP', 1);
    expect(Math.abs(luts / synthesisedLuts(text) - 1)).toBeLessThanOrEqual(0.35);
  });
});
