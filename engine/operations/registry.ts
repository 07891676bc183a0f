import type { Conversion, Family, FamilyContents, Format, Writer } from './family';
import type { Kind } from './kind';
import type { Operation } from './operation';

const manifests = import.meta.glob<Family>('./*/family.ts', { eager: true, import: 'family' });

export const families: readonly Family[] = Object.values(manifests).sort((a, b) => a.order - b.order);

export const formats: readonly Format[] = families.flatMap((family) => family.formats);

/** What some loaded families offer together, in the families' order. */
export interface Registry {
  operations: Operation[];
  conversions: Conversion[];
  writers: Writer[];
}

async function load(chosen: readonly Family[]): Promise<Registry> {
  const contents: FamilyContents[] = await Promise.all(chosen.map((family) => family.load()));
  return {
    operations: contents.flatMap((family) => family.operations),
    conversions: contents.flatMap((family) => family.conversions ?? []),
    writers: contents.flatMap((family) => family.writers ?? []),
  };
}

export function loadWholeRegistry(): Promise<Registry> {
  return load(families);
}

/** Loads only the families that take these kinds, or a kind that they convert to. */
export async function loadRegistryFor(kinds: readonly Pick<Kind, 'id'>[]): Promise<Registry> {
  const taking = (ids: string[]): Family[] =>
    families.filter((family) => family.takes.some((id) => ids.includes(id)));
  const given = kinds.map((kind) => kind.id);
  const { conversions } = await load(taking(given));
  const reachable = conversions.filter(({ from }) => given.includes(from.id)).map(({ to }) => to.id);
  return load(taking([...given, ...reachable]));
}
