import type { Guard } from '../../algebra/algebra';
import { plural } from '../../core/prose';
import type { Span } from '../../core/scanner';
import { byteSets, END_MARK } from '../../fpga/bytes';
import type { Term } from '../../fpga/circuit';
import type { Origins } from '../../fpga/packet-nfa';
import type { Pipeline } from '../../fpga/pipeline';
import type { State } from '../../word/nfa';
import { commentText, LIBRARIES, wrapped } from './text';

export interface Entity {
  text: string;
  /** For each state, its lines in the text. */
  spans: Span[];
}

const INDENT = '      ';
/** Longer disjunctions are bracketed in groups, since tools recurse over a chain of operators. */
const LONGEST_CHAIN = 64;

/** One self-contained VHDL-2008 file. `entity` is an identifier of ours; users' text goes into comments only. */
export function writeEntity(pipeline: Pipeline, entity: string, origins?: Origins): Entity {
  const { nfa, terms } = pipeline.circuit;
  const parts = [declarations(pipeline, entity)];
  let length = parts[0].length;
  const spans = terms.map((ofState, state): Span => {
    const rule = origins?.rules[origins.matchedAt.get(state)?.[0] ?? origins.ruleOf[state] ?? -1];
    const role = `${nfa.initial.includes(state) ? ', initial' : ''}${nfa.accepting[state] ? ', accepting' : ''}`;
    const comment = `-- State ${commentText(nfa.name(state))}${role}${rule ? `; rule: ${commentText(rule.name)}` : ''}`;
    const lines = `    ${comment}\n    r(${state}) := ${anyOf(ofState.map((term) => termText(term, ofState.length)))};\n`;
    parts.push(lines);
    length += lines.length;
    return { start: length - lines.length + 4, end: length - 1 };
  });
  return { text: [...parts, ring(pipeline)].join(''), spans };
}

function anyOf(operands: readonly string[], none = "'0'"): string {
  if (operands.length <= LONGEST_CHAIN) return wrapped(operands, ' or', 6, INDENT) || none;
  const half = operands.length >> 1;
  return `(${anyOf(operands.slice(0, half))}) or\n${INDENT}(${anyOf(operands.slice(half))})`;
}

function bitsOf(vector: string, states: readonly State[]): string[] {
  return states.map((state) => `${vector}(${state})`);
}

function termText({ decoder, sources }: Term, termCount: number): string {
  const active = anyOf(bitsOf('s', sources));
  if (decoder === undefined) return active;
  const product = `${sources.length > 1 ? `(${active})` : active} and c(${decoder})`;
  return termCount > 1 ? `(${product})` : product;
}

function decoderLine(guard: Guard, index: number): string {
  const ranges = byteSets.ranges(guard);
  const tests: string[] = [];
  for (let at = 0; at < ranges.length; at += 2) {
    const [first, last] = [ranges[at], ranges[at + 1] - 1];
    if (first === last) tests.push(`b = ${first}`);
    else if (first === 0) tests.push(`b <= ${last}`);
    else tests.push(last === END_MARK - 1 ? `b >= ${first}` : `(b >= ${first} and b <= ${last})`);
  }
  const set = commentText(byteSets.describe(guard).replaceAll('␣', '\\x20'));
  return `    c(${index}) := bit_of(${anyOf(tests)}); -- reads ${set}\n`;
}

function declarations({ circuit: { nfa, decoders }, lanes, luts }: Pipeline, entity: string): string {
  const starts = [...Array.from(nfa.initial, (state) => `${state} => '1'`), "others => '0'"];
  return `-- Packet matcher made by Nerode: ${plural(nfa.stateCount, 'state')}, ${plural(lanes, 'lane')}, an estimated ${plural(luts, 'LUT')}.
-- Byte j of a word is bits 8j+7 to 8j, and counts if in_keep(j) is set. Cycle t belongs to slot t mod LANES,
-- and each slot carries one packet at a time. The answer comes LANES cycles after the packet's last word.
${LIBRARIES}

entity ${entity} is
  port (clk, rst, in_valid, in_last : in std_logic;
        in_keep : in std_logic_vector(${lanes - 1} downto 0);
        in_data : in std_logic_vector(${8 * lanes - 1} downto 0);
        out_valid, out_match : out std_logic);
end entity;

architecture pipelined of ${entity} is
  constant LANES : positive := ${lanes};
  -- A flip-flop for each state, then the sticky match bit and one that tells a payload from an empty packet.
  constant MATCHED : natural := ${nfa.stateCount};
  constant BEGUN : natural := MATCHED + 1;
  subtype state_bits is std_logic_vector(BEGUN downto 0);
  constant INITIAL : state_bits := (${wrapped(starts, ',', 8, INDENT)});

  -- What one copy of the automaton hands to the next.
  type baton is record
    states : state_bits;
    valid, last : std_logic;
    keep : std_logic_vector(LANES - 1 downto 0);
    data : std_logic_vector(8 * LANES - 1 downto 0);
  end record;
  type batons is array (0 to LANES - 1) of baton;
  signal ring : batons;

  function bit_of(condition : boolean) return std_logic is
  begin
    if condition then return '1'; end if;
    return '0';
  end function;

  -- The states r that follow the states s on the byte b.
  function successors(s : state_bits; b : unsigned(7 downto 0)) return state_bits is
    variable c : std_logic_vector(${Math.max(0, decoders.length - 1)} downto 0);
    variable r : state_bits;
  begin
${decoders.map(decoderLine).join('')}`;
}

function ring({ circuit: { nfa, accepting, acceptingAtEnd } }: Pipeline): string {
  const acceptsAtOnce = accepting.some((state) => nfa.initial.includes(state));
  return `    r(MATCHED) := ${acceptsAtOnce ? "'1'" : anyOf(['s(MATCHED)', ...bitsOf('r', accepting)])};
    r(BEGUN) := '1';
    return r;
  end function;

  -- Whether the end mark leads from the states s to an accepting one.
  function accepts_end(s : state_bits) return std_logic is
  begin
    return ${acceptingAtEnd.length > 0 ? `s(BEGUN) and (${anyOf(bitsOf('s', acceptingAtEnd))})` : "'0'"};
  end function;
begin
  process (clk)
    variable passed : baton;
  begin
    if rising_edge(clk) then
      for j in 0 to LANES - 1 loop
        if j > 0 then
          passed := ring(j - 1);
        else
          passed := (ring(LANES - 1).states, in_valid, in_valid and in_last, in_keep, in_data);
          if ring(LANES - 1).last = '1' then
            passed.states := INITIAL;
          end if;
        end if;
        if passed.valid = '1' and passed.keep(j) = '1' then
          passed.states := successors(passed.states, unsigned(passed.data(8 * j + 7 downto 8 * j)));
        end if;
        if rst = '1' then
          passed.states := INITIAL;
          passed.valid := '0';
          passed.last := '0';
        end if;
        ring(j) <= passed;
      end loop;
    end if;
  end process;

  out_valid <= ring(LANES - 1).last;
  out_match <= ring(LANES - 1).states(MATCHED) or accepts_end(ring(LANES - 1).states);
end architecture;
`;
}
