import { formatCount, listText, plural } from '../../core/prose';
import { writeEntity } from '../../formats/vhdl/write-entity';
import type { PacketAutomaton } from '../../fpga/packet-nfa';
import { buildPipeline, pipelineCode } from '../../fpga/pipeline';
import type { Chain } from '../../fpga/stages';
import type { Traffic } from '../../fpga/traffic';
import { ownTraffic } from '../../fpga/vectors';
import { type Context, defineOperation, type Outcome } from '../operation';
import type { Option } from '../options';
import { archiveOf, buildStages, loadZip, matcherFiles } from './archive';
import { captureKind, designKind, packetKind, planKind, tableOf } from './kinds';
import { PAPER } from './shared';

const lanesOption = {
  type: 'number',
  id: 'lanes',
  title: 'Lanes',
  help: 'Copies of the NFA in the ring, and so bytes read in a cycle.',
  default: 1,
  min: 1,
  max: 1024,
  integer: true,
} as const satisfies Option;

function matcher({ nfa, origins }: PacketAutomaton, traffic: Traffic, { run, options }: Context): Outcome {
  const pipeline = buildPipeline(nfa, options.get(lanesOption), traffic, run);
  const { luts, lanes } = pipeline;
  const entity = writeEntity(pipeline, 'matcher', origins);
  return {
    result: designKind.of({ ...entity, nfa }),
    summary: `The matcher has ${plural(lanes, 'lane')} of ${plural(nfa.stateCount, 'state')}, in an estimated ${plural(luts, 'LUT')}.`,
    details: { luts, lanes },
    attachments: matcherFiles(entity.text, pipeline, traffic),
  };
}

/** The text holds every stage's entity; the picture is the last stage's NFA. */
function multiStage(chain: Chain, { run, options }: Context): Outcome {
  const lanes = options.get(lanesOption);
  const stages = buildStages(chain, lanes, run);
  const entities = stages.map(({ pipeline, entity }) => writeEntity(pipeline, entity));
  const text = entities.map((entity) => entity.text).join('\n');
  const last = entities[entities.length - 1];
  const shift = text.length - last.text.length;
  const spans = last.spans.map(({ start, end }) => ({ start: start + shift, end: end + shift }));
  const luts = stages.reduce((sum, { instances, pipeline }) => sum + instances * pipeline.luts, 0);
  const rows = stages.map(({ entity, candidate, instances, pipeline }) => ({
    cells: [entity, candidate.name, formatCount(instances), formatCount(instances * pipeline.luts)],
  }));
  return {
    result: designKind.of({ text, spans, nfa: stages[stages.length - 1].pipeline.circuit.nfa }),
    summary: `The design needs ${listText(stages, ({ instances, entity }) => `${formatCount(instances)} × \`${entity}\``)}, each of ${plural(lanes, 'lane')}, in an estimated ${plural(luts, 'LUT')}.`,
    details: { luts, lanes },
    views: () => [tableOf('Stages; the last one is drawn', ['Entity', 'NFA', 'Instances', 'LUTs'], rows)],
    attachments: [archiveOf(chain, lanes)],
  };
}

const VHDL = {
  id: 'vhdl',
  title: 'Generate VHDL',
  summary: 'The pipelined matcher as hardware, with an estimate of its LUTs and a test bench.',
  gives: designKind,
  options: [lanesOption],
};

const PIPELINED = { complexity: 'O(edges)', citation: PAPER, pseudocode: pipelineCode, prepare: loadZip };
const RING = 'A flip-flop for each state and shared byte decoders, copied into a ring of lanes.';

const ofAutomaton = defineOperation({
  ...VHDL,
  inputs: [packetKind],
  algorithms: [
    {
      ...PIPELINED,
      id: 'pipelined',
      title: 'Pipelined automata',
      description: `${RING} The test bench uses the traffic that the NFA was fitted to, or else shortest matches.`,
      run: ([automaton], context) =>
        matcher(automaton, automaton.traffic ?? ownTraffic(automaton.nfa), context),
    },
  ],
});

const withTraffic = defineOperation({
  ...VHDL,
  inputs: [packetKind, captureKind],
  algorithms: [
    {
      ...PIPELINED,
      id: 'with-traffic',
      title: 'Pipelined, tested on a capture',
      description: `${RING} The test bench takes its vectors from the capture.`,
      run: ([automaton, traffic], context) => matcher(automaton, traffic, context),
    },
  ],
});

const ofStages = defineOperation({
  ...VHDL,
  inputs: [planKind],
  algorithms: [
    {
      ...PIPELINED,
      id: 'multi-stage',
      title: 'One entity a stage',
      description: `${RING} The archive has each stage's entity and test bench, and how many of it are needed.`,
      run: ([chain], context) => multiStage(chain, context),
    },
  ],
});

export const vhdlOperations = [ofAutomaton, withTraffic, ofStages];
