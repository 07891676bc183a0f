import { unsupportedError } from '../core/errors';
import { listText } from '../core/prose';
import type { Run } from '../core/run';
import type { Conversion, Writer } from './family';
import { graphWriters } from './graph-writers';
import type { Kind, Value } from './kind';
import { Options, type OptionValues } from './options';
import { loadRegistryFor } from './registry';

interface Route {
  writer: Writer;
  conversion?: Conversion;
}

/** The ways to write a kind, the direct ones first. */
export async function writeRoutes(kind: Kind): Promise<Route[]> {
  const { writers, conversions } = await loadRegistryFor([kind]);
  const writing = (written: Kind): Writer[] => [
    ...writers.filter((writer) => writer.kind === written),
    ...graphWriters(written),
  ];
  const converted = conversions
    .filter(({ from }) => from === kind)
    .sort((a, b) => a.cost - b.cost)
    .flatMap((conversion) => writing(conversion.to).map((writer) => ({ writer, conversion })));
  return [...writing(kind).map((writer) => ({ writer })), ...converted];
}

export async function writeValue(
  value: Value,
  extension: string,
  run: Run,
  options?: OptionValues,
): Promise<string | Uint8Array> {
  const routes = await writeRoutes(value.kind);
  const route = routes.find(({ writer }) => writer.extensions.includes(extension));
  if (!route) {
    const known = new Set(routes.flatMap(({ writer }) => writer.extensions.map((name) => `.${name}`)));
    throw unsupportedError(
      `This ${value.kind.title} cannot be written as .${extension}; it has ${listText([...known])}.`,
    );
  }
  await route.writer.prepare?.();
  const context = { run, options: new Options(options) };
  return run.quietly(() =>
    route.writer.write(route.conversion?.convert(value.data, context) ?? value.data, context),
  );
}
