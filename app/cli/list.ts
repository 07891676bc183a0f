import { infoOf, type OperationInfo } from '../../engine/operations/catalogue';
import type { Option } from '../../engine/operations/options';
import { loadWholeRegistry } from '../../engine/operations/registry';

function optionText(option: Option): string {
  return `${option.id}=${option.type === 'choice' ? option.choices.join('|') : option.type.toUpperCase()}`;
}

function operationText({ id, inputs, summary, algorithms }: OperationInfo): string {
  const kinds = inputs.map(({ kind, many }) => `${kind.toUpperCase()}${many ? '...' : ''}`);
  const lines = algorithms.map((algorithm) => {
    const options = algorithm.options.map((option) => ` [${optionText(option)}]`).join('');
    return `    ${algorithm.id.padEnd(22)} ${algorithm.title}${options}`;
  });
  return [`${id} ${kinds.join(' ')}`, `  ${summary}`, ...lines].join('\n');
}

/** `nerode list`. */
export async function listCommand(flags: { json?: boolean }): Promise<void> {
  const operations = (await loadWholeRegistry()).operations.map(infoOf);
  console.log(flags.json ? JSON.stringify(operations) : operations.map(operationText).join('\n\n'));
}
