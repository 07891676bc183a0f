// Whatever a user calls a state, a letter or a variable, every reader takes it and every writer keeps it text.
import { describe, expect, test } from 'vitest';
import { failureOf } from '../core/errors';
import { inQuotes } from '../core/names';
import { Run } from '../core/run';
import { sourceOf } from '../core/source';
import { formatOf, readValue } from './read';
import { formats } from './registry';
import { ask, type File } from './testing/ask';
import { writeRoutes, writeValue } from './write';

/** `§` stands for the name. Where it follows a keyword, the two must make one name. */
type Sample = [extension: string, operation: string, verdict: boolean | string | undefined, text: string];

const SYSTEM = 'AP: "§"\nInit: 0\n--BODY--\nState: 0 {0}\n0\n--END--';
const FORMULA = 'forall A§. G "§"_A§';

const SAMPLES: Sample[] = [
  ['fa', 'empty', false, 'start: §\naccept: start§\n§ -> start§: §'],
  ['fa', 'empty', false, 'letters: bits § true§\nstart: p\naccept: q\np -> q: § & !true§'],
  [
    'fa',
    'empty',
    true,
    'letters: integers § false§\nstart: p\naccept: q\np -> q: § > 1 & § < 1 & false§ > 0',
  ],
  ['re', 'empty', false, '(?<§>a)'],
  [
    'jff',
    'empty',
    false,
    '<structure><type>fa</type><state id="§" name="§"><initial/><final/></state></structure>',
  ],
  [
    'ao',
    'empty',
    false,
    '{"projectType":"FSA","initialState":0,"states":[{"id":0,"name":"§","isFinal":true}],"transitions":[]}',
  ],
  ['mata', 'empty', false, '@NFA-explicit\n%Initial §\n%Final q§\n§ § q§'],
  ['mata', 'empty', false, '@NFA-bits\n%Initial §\n%Final q§\n§ a§ & !true§ q§'],
  ['vtf', 'empty', false, '@NFA\n%Initial §\n%Final q§\n§ § q§'],
  ['kat', 'convert', undefined, '([§] {§})* ![§]'],
  [
    'ca',
    'empty',
    false,
    'counter do§ 2\ninitial §\nfinal § if§ if do§=2\n§ -> if§ on a if do§<1 do§<2 do do§:=2',
  ],
  ['csa', 'convert', undefined, 'register § 1 1\ninitial §\nfinal § if exit(§)\n§ -> § on a do §:=§+1'],
  ['mata', 'empty', false, '@AFA-bits\n%Initial q§\n%Final !q§\nq§ n§\nn§ a§'],
  ['afa', 'empty', false, '@kInitialFormula: s§\n@kFinalFormula: !s§\n@s§: f§\n@f§: a§'],
  ['rules', 'convert', undefined, 'alert tcp $§ any -> any 80 (msg:"§"; content:"PUT";)'],
  ['patterns', 'convert', undefined, '# §\n^PUT'],
  ['csv', 'convert', undefined, 'name,luts,acceptance\n§,120,0.4'],
  ['ba', 'empty', false, '[§]\n§,[§]->[§]\n[§]'],
  [
    'hoa',
    'empty',
    false,
    'HOA: v1\ntool: §\nAP: 1 "§"\nAlias: @§ 0\nStart: 0\nAcceptance: 0 t\n--BODY--\nState: 0 "§"\n[@§] 0\n--END--',
  ],
  [
    'gff',
    'empty',
    false,
    `<structure><alphabet type="classical"><symbol>§</symbol></alphabet><stateSet><state sid="§"/></stateSet>
    <initialStateSet><stateID>§</stateID></initialStateSet><acc type="buchi"><stateID>§</stateID></acc>
    <transitionSet><transition><from>§</from><to>§</to><read>§</read></transition></transitionSet></structure>`,
  ],
  ['ltl', 'decide', false, 'G § & F !§ & (M§ U true§) & xor§'],
  ['ltlf', 'decide', true, '!§ & N§ & WX§ & last§ & X(false§) & !X true§'],
  ['hq', 'check', true, FORMULA],
  ['sys', 'check', true, SYSTEM],
  [
    'smv',
    'check',
    true,
    `MODULE main\nVAR VAR§ : {TRUE§, mod§}; esac§ : boolean; INIT§ : 0..1;
    DEFINE § := case VAR§ = TRUE§ : TRUE; esac§ : TRUE; TRUE : VAR§ = mod§; esac;`,
  ],
  [
    'mona',
    'decide',
    'valid',
    'var0 var1§; pred in§(var1 §, var2§) = § < var2§; var1§ | all1 §: ex1 ex1§: in§(§, ex1§);',
  ],
  ['smt2', 'decide', 'sat', '(declare-const § Int)\n(assert (exists ((|a §| Int)) (= § (* 2 |a §|))))'],
  ['pa', 'decide', 'sat', 'forall §. exists or§ mod§. 2§ = or§·2 & mod§ > §'],
  ['timbuk', 'empty', false, 'Ops §:0\nAutomaton §\nStates §\nFinal States §\nTransitions\n§ -> §'],
  ['vtf', 'empty', false, '@NTA\n%Root §\n§ § ()'],
  [
    'rmc',
    'check',
    true,
    'words\nalphabet § b\nlet a§ = b §\ninitial a§\nrule §: { start §; final §; § -> §: b/§ }\nbad b b',
  ],
  [
    'rmc',
    'check',
    true,
    'trees\nalphabet final§:0 §:1\ninitial { final§ -> §; final § }\nbad { final§ -> §; §(§) -> q; final q }',
  ],
  [
    'rmc',
    'check',
    true,
    'program\nselectors data§\nvariables § new§\ncode\n  § = new\n§:\n  new§ = §\n  §.data§ = new§\n  if * goto §',
  ],
];

const PRECOMPOSED = ['été', 'Ärger', 'žluťoučký'];
const ACCENTED = [...PRECOMPOSED, ...PRECOMPOSED.map((name) => name.normalize('NFD')), 'состояние', '状態'];

function filesOf([extension, , , text]: Sample, name: string): File[] {
  const file = (type: string, content: string): File => [`a.${type}`, content.replaceAll('§', name)];
  if (extension === 'hq') return [file('sys', SYSTEM), file(extension, text)];
  return ['sys', 'smv'].includes(extension)
    ? [file(extension, text), file('hq', FORMULA)]
    : [file(extension, text)];
}

test('every format with names has a sample', () => {
  const tried = SAMPLES.map(([extension, , , text]) => formatOf(sourceOf(`a.${extension}`, text)));
  const others = formats.filter((format) => format.syntax && !format.writeOnly && !tried.includes(format));
  expect(others.map(({ id }) => id)).toEqual(['text']);
});

test.each(SAMPLES)('%#: .%s takes names in any script', async (...sample) => {
  const answer = async (name: string) => {
    const { error, verdict, states, transitions } = await ask(sample[1], filesOf(sample, name));
    return { error, verdict, states, transitions };
  };
  const expected = await answer('plain');
  expect(expected).toMatchObject({ error: undefined, verdict: sample[2] });
  for (const name of ACCENTED) expect(await answer(name), name).toEqual(expected);
});

test('an accent on F, G or X makes a name and no operator', async () => {
  expect(await ask('decide', [['a.ltl', 'G\u0327a & X !G\u0327a']])).toMatchObject({ verdict: true });
});

test('a model with accented names can be given back as a word', async () => {
  const file: File = ['a.mona', 'var1 début; début = 2;'];
  expect(await ask('accepts', [file], { options: { word: 'début=2' } })).toMatchObject({ verdict: true });
});

test('two spellings of one accented letter are pointed out', async () => {
  const { warnings } = await ask('empty', [['a.fa', 'start: é\naccept: e\u0301']]);
  expect(warnings).toEqual([expect.stringContaining('combining accent')]);
});

const HOSTILE = ['<img src=x onerror=alert(1)>', '"; } onerror', '\\input{/etc/passwd}', '=onerror()'];

const entities = (name: string) => name.replace(/[<>"&]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** Each kind whose files can hold any name, with the way to quote one. */
const QUOTING: [extension: string, text: string, quote: (name: string) => string][] = [
  ['fa', 'start: §\naccept: q\n§ -> q: a\nstate: q caption §\nnote: §', inQuotes],
  ['fa', 'letters: bits §\nstart: p\naccept: q\np -> q: §', inQuotes],
  ['mata', '@NFA-explicit\n%Initial §\n%Final q\n§ § q', inQuotes],
  [
    'jff',
    '<structure><type>fa</type><state id="0" name="§"><label>§</label><initial/><final/></state></structure>',
    entities,
  ],
  ['re', '§', (name) => name.replace(/[(){}\\/]/g, '\\$&')],
  ['kat', '[§] p', (name) => name],
  ['mata', '@AFA-explicit\n%States-enum §\n%Initial §\n%Final !§\n§ a', inQuotes],
  ['mata', '@AFA-bits\n%Alphabet-enum §\n%Initial q\n%Final !q\nq §', inQuotes],
  ['rules', 'alert tcp any any -> any 80 (msg:"§"; content:"§";)', (name) => name.replace(/[";\\]/g, '\\$&')],
  ['patterns', '# §\na', (name) => name],
  ['csv', 'name,luts,acceptance\n"§",120,0.4', (name) => name.replaceAll('"', '""')],
  ['hoa', 'HOA: v1\nAP: 1 §\nStart: 0\nAcceptance: 0 t\n--BODY--\nState: 0 §\n[0] 0\n--END--', inQuotes],
  ['ba', '§\n§,§->§\n§', (name) => name],
  ['ltl', 'G §', inQuotes],
  ['ltlf', 'G §', inQuotes],
  ['sys', 'AP: §\nInit: 0\n--BODY--\nState: 0 {0}\n0\n--END--', inQuotes],
  ['smt2', '(declare-const |§| Int)\n(assert (> |§| 0))', (name) => name],
  ['vtf', '@NTA\n%Root §\n§ § ()', inQuotes],
];

/** What a tool would take for code, in the formats that we cannot read back. */
const CODE_OF: Record<string, (text: string) => string> = {
  dot: (text) => text.replace(/"(?:[^"\\]|\\.)*"/g, ''),
  tex: (text) => text.match(/\\[a-z]+/gi)?.join(' ') ?? '',
  vhd: (text) => text.replace(/--.*|"(?:[^"\n\r]|"")*"/g, ''),
  csv: (text) => text.match(/(?:^|,)"?[=+@-][^,]*/gm)?.join(' ') ?? '',
  jff: (text) => text.replace(/"[^"<]*"|>[^<]*/g, ''),
};

describe.each(QUOTING)('%#: a hostile name in .%s', (extension, text, quote) => {
  test.each(HOSTILE)('%j stays text in every writer', async (name) => {
    const written = async (given: string, type: string) => {
      const source = sourceOf(
        `a.${extension}`,
        text.replaceAll('§', () => quote(given)),
      );
      const output = await writeValue(await readValue(source, { run: new Run() }), type, new Run());
      return typeof output === 'string' ? output : new TextDecoder().decode(output);
    };
    const statesIn = async (type: string, content: string) => {
      const { kind, data } = await readValue(sourceOf(`a.${type}`, content), { run: new Run() });
      return kind.size?.(data).states;
    };
    const harmless = 'x'.repeat(name.length);
    const plain = sourceOf(`a.${extension}`, text.replaceAll('§', quote(harmless)));
    for (const { writer } of await writeRoutes((await readValue(plain, { run: new Run() })).kind)) {
      const [type] = writer.extensions;
      const output = await written(name, type).catch(failureOf);
      if (typeof output !== 'string') {
        expect(output.kind, `${type}: ${output.message}`).toBe('unsupported');
        continue;
      }
      expect(CODE_OF[type]?.(output) ?? '', type).not.toMatch(/onerror|\\input/);
      if (formats.some((format) => format.extensions.includes(type) && !format.writeOnly))
        expect(await statesIn(type, output), type).toBe(await statesIn(type, await written(harmless, type)));
    }
  });
});

test('an error names the encoding that may have caused it', async () => {
  const { error } = await ask('decide', [['a.mona', Uint8Array.from([0x61, 0x81, 0x3b])]]);
  expect(error?.message).toContain('not UTF-8');
});
