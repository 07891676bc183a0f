import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export function isInstalled(command: string): boolean {
  return spawnSync(command, ['--version']).error === undefined;
}

/** Runs a script among the files, in a folder of its own. */
function runAmong(
  files: Record<string, string | Uint8Array>,
  script: string,
): { passed: boolean; output: string } {
  const folder = mkdtempSync(join(tmpdir(), 'nerode-vhdl-'));
  try {
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    const { status, stdout, stderr } = spawnSync('bash', ['-ec', script], { cwd: folder, encoding: 'utf8' });
    return { passed: status === 0, output: stdout + stderr };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Runs every `NAME_tb.vhd` against its `NAME.vhd`. */
export function simulate(files: Record<string, string | Uint8Array>): { passed: boolean; output: string } {
  return runAmong(
    files,
    `for bench in *_tb.vhd; do
      ghdl -a --std=08 "\${bench%_tb.vhd}.vhd" "$bench"
      ghdl --elab-run --std=08 "\${bench%.vhd}" --ieee-asserts=disable
    done`,
  );
}

/** The six-input LUTs that Yosys makes of the entity `matcher`. */
export function synthesisedLuts(vhdl: string): number {
  const { output } = runAmong(
    { 'matcher.vhd': vhdl },
    `ghdl --synth --std=08 --out=verilog matcher.vhd -e matcher >matcher.v
    yosys -q -p 'read_verilog matcher.v; synth -flatten -top matcher -lut 6; tee -o stat.txt stat'
    cat stat.txt`,
  );
  const count = /\$lut\s+(\d+)/.exec(output);
  if (!count) throw new Error(output);
  return Number(count[1]);
}
