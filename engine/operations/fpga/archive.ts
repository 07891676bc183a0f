// The files that go with a design. They are made only when someone asks for them.
import { unsupportedError } from '../../core/errors';
import { Run } from '../../core/run';
import { csvCell } from '../../formats/csv-cell';
import { writeBench } from '../../formats/vhdl/write-bench';
import { writeEntity } from '../../formats/vhdl/write-entity';
import { buildPipeline, type Pipeline } from '../../fpga/pipeline';
import type { Chain, Stage } from '../../fpga/stages';
import { stagesOf } from '../../fpga/stages-steps';
import type { Traffic } from '../../fpga/traffic';
import { testVectors } from '../../fpga/vectors';
import type { Attachment } from '../operation';

let zipper: typeof import('fflate') | undefined;

export async function loadZip(): Promise<void> {
  zipper ??= await import('fflate');
}

function zip(files: Record<string, string>): Uint8Array {
  if (!zipper) throw new Error('`loadZip` must come first.');
  const encoded = Object.entries(files).map(
    ([name, text]) => [name, new TextEncoder().encode(text)] as const,
  );
  return zipper.zipSync(Object.fromEntries(encoded));
}

function benchOf(entity: string, { circuit, lanes }: Pipeline, traffic: Traffic): string {
  return writeBench(entity, lanes, testVectors(circuit.nfa, traffic, new Run()));
}

export function matcherFiles(text: string, pipeline: Pipeline, traffic: Traffic): Attachment[] {
  const bench = (): string => benchOf('matcher', pipeline, traffic);
  return [
    { name: 'matcher_tb.vhd', title: 'Self-checking test bench', content: bench },
    {
      name: 'matcher.zip',
      title: 'Entity and test bench',
      content: () => zip({ 'matcher.vhd': text, 'matcher_tb.vhd': bench() }),
    },
  ];
}

export interface BuiltStage extends Stage {
  entity: string;
  pipeline: Pipeline;
  traffic: Traffic;
  /** How many of the entity the stage needs: each holds one copy of the NFA in each lane. */
  instances: number;
}

export function buildStages(chain: Chain, lanes: number, run: Run): BuiltStage[] {
  return stagesOf(chain).map((stage, index) => {
    const { built } = stage.candidate;
    if (!built) {
      throw unsupportedError(
        'A table of costs holds no automata, so there is no VHDL for it. Choose the stages from reductions, or from rules and traffic.',
      );
    }
    return {
      ...stage,
      entity: `stage_${index + 1}`,
      pipeline: run.call(() =>
        buildPipeline(built.nfa, lanes, built.traffic, run, `Stage ${index + 1}: ${stage.candidate.name}`),
      ),
      traffic: built.traffic,
      instances: Math.ceil(stage.copies / lanes),
    };
  });
}

export function archiveOf(chain: Chain, lanes: number): Attachment {
  const content = (): Uint8Array => {
    const files = { 'stages.csv': 'entity,nfa,copies,lanes,instances,luts,input,output\n' } as Record<
      string,
      string
    >;
    for (const stage of buildStages(chain, lanes, new Run())) {
      const { entity, pipeline, candidate, copies, instances, input, output } = stage;
      const row = [
        entity,
        csvCell(candidate.name),
        copies,
        lanes,
        instances,
        instances * pipeline.luts,
        input,
        output,
      ];
      files['stages.csv'] += `${row.join(',')}\n`;
      files[`${entity}.vhd`] = writeEntity(pipeline, entity).text;
      files[`${entity}_tb.vhd`] = benchOf(entity, pipeline, stage.traffic);
    }
    return zip(files);
  };
  return { name: 'stages.zip', title: 'All stages, with their copies and test benches', content };
}
