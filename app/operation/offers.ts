import type { Offer, OfferedAlgorithm } from '../../engine/operations/workbench/offers';
import { knownKinds } from '../editor/inspection';
import { language } from '../workers/handles';
import { findItem, isRecipe, type Recipe, sourceDocuments } from '../workspace/model';
import { jobFor, useWorkspace } from '../workspace/store';

export type Draft = Omit<Recipe, 'id'>;

const offersByKind = new Map<string, Offer[]>();

export async function offersFor(id: string): Promise<Offer[]> {
  const kind = await kindOf(id);
  if (kind === undefined) return [];
  const offers = offersByKind.get(kind) ?? (await language.call((api) => api.offers(kind)));
  offersByKind.set(kind, offers);
  return offers;
}

/** Undefined for the answer to a question, and for a text that could never be read. */
export async function kindOf(id: string): Promise<string | undefined> {
  const item = findItem(useWorkspace.getState(), id);
  if (!item) return undefined;
  if (isRecipe(item)) return algorithmOf(await offerOf(item), item)?.gives;
  const kind = knownKinds.get(id) ?? (await language.call((api) => api.kindOf(jobFor(id))));
  if (kind !== undefined) knownKinds.set(id, kind);
  return kind;
}

export function findOffer(
  offers: readonly Offer[],
  { operation, algorithm }: Pick<Draft, 'operation' | 'algorithm'>,
): Offer | undefined {
  return offers.find(
    (offer) =>
      offer.operation === operation && (!algorithm || offer.algorithms.some(({ id }) => id === algorithm)),
  );
}

export async function offerOf(draft: Draft): Promise<Offer | undefined> {
  return findOffer(await offersFor(draft.inputs[0]), draft);
}

/** The chosen algorithm, or the first, whose options and inputs stand for the automatic choice. */
export function algorithmOf(
  offer: Offer | undefined,
  { algorithm }: Pick<Draft, 'algorithm'>,
): OfferedAlgorithm | undefined {
  return offer?.algorithms.find(({ id }) => id === algorithm) ?? offer?.algorithms[0];
}

/** Puts the subject in the first slot that takes it, and guesses the others: earlier choices first, then the newest documents. */
export async function fillSlots(
  { slots }: OfferedAlgorithm,
  subject: string,
  earlier: readonly string[],
): Promise<string[]> {
  const workspace = useWorkspace.getState();
  // Comparing a result with its own source is rarely what is meant.
  const sources = sourceDocuments(workspace, subject);
  const unrelated = workspace.documents.filter((document) => !sources.includes(document));
  const newest = [...sources, ...unrelated].map(({ id }) => id).reverse();
  const candidates = [...new Set([...earlier, ...newest])].filter(
    (id) => id !== subject && findItem(workspace, id),
  );
  const subjectKind = await kindOf(subject);
  const subjectSlot = Math.max(
    0,
    slots.findIndex(({ accepts }) => accepts?.includes(subjectKind ?? '')),
  );
  const inputs: string[] = [];
  for (const [index, { accepts }] of slots.entries()) {
    let chosen = subject;
    for (const id of index === subjectSlot ? [] : candidates) {
      const kind = (await kindOf(id)) ?? '';
      if (inputs.includes(id) || !(accepts ? accepts.includes(kind) : kind !== subjectKind)) continue;
      chosen = id;
      break;
    }
    inputs.push(chosen);
  }
  return inputs;
}
