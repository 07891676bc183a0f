import { inputError, NerodeError } from '../core/errors';
import { letterSpeltTwice } from '../core/names';
import type { Run } from '../core/run';
import { encodingOf, extensionOf, readText, type Source } from '../core/source';
import type { Format, ReadContext } from './family';
import type { Value } from './kind';
import { Options, type OptionValues } from './options';
import { families, formats } from './registry';

const HEAD_BYTES = 16_384;

/** By extension, and by content where the extension is shared or unknown. */
export function formatOf(source: Source): Format | undefined {
  const bytes = source.read(0, HEAD_BYTES);
  const head = new TextDecoder(encodingOf(bytes)).decode(bytes).replace(/\r\n?/g, '\n');
  const extension = extensionOf(source.name);
  const claiming = formats.filter((format) => format.extensions.includes(extension));
  const isSettled = claiming.some((format) => !format.isFallback);
  if (isSettled && claiming.length === 1) return claiming[0];
  return (isSettled ? claiming : formats).find((format) => format.recognises?.(head)) ?? claiming[0];
}

export interface ReadSettings {
  run: Run;
  options?: OptionValues;
  include?: ReadContext['include'];
  isDraft?: boolean;
}

/** `remarks` gains what is odd about the encoding. */
function textOf(source: Source, remarks: Set<string>): string {
  const text = readText(source, (sentence) => remarks.add(sentence));
  const letter = letterSpeltTwice(text);
  if (letter)
    remarks.add(
      `The file has \`${letter}\` both as one character and with a combining accent. The two look alike but differ.`,
    );
  return text;
}

export async function readValue(
  source: Source,
  { run, options, include, isDraft = false }: ReadSettings,
): Promise<Value> {
  const remarks = new Set<string>();
  try {
    const start = { line: 1, column: 1 };
    if (source.size === 0) throw inputError('The file is empty.', start);
    const format = formatOf(source);
    const family = families.find((candidate) => format && candidate.formats.includes(format));
    const reader = format && (await family?.load())?.readers?.[format.id];
    if (!reader) {
      throw inputError(
        'The format is not recognised. Give the file an extension such as .fa, .re or .jff.',
        start,
      );
    }
    const value = run.quietly(() =>
      reader({
        source,
        run,
        isDraft,
        options: new Options(options),
        include: include ?? (() => undefined),
        text: () => textOf(source, remarks),
      }),
    );
    for (const remark of remarks) run.warn(remark);
    return value;
  } catch (error) {
    if (error instanceof NerodeError) {
      error.file ??= source.name;
      // The encoding may be the cause, and a refusal comes without warnings.
      if (error.kind === 'input') error.message = [error.message, ...remarks].join(' ');
    }
    throw error;
  }
}
