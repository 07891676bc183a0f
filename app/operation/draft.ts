// The operation that the bar is set to. Run turns it into a result.
import { create } from 'zustand';
import type { OptionValue } from '../../engine/operations/options';
import type { Offer } from '../../engine/operations/workbench/offers';
import { useInspection } from '../editor/inspection';
import { restart, useRun } from '../player/run-store';
import { coalesced } from '../workers/coalesced';
import { isSameData } from '../workspace/merge';
import { findItem, isRecipe } from '../workspace/model';
import { addRecipe, select, selectedItem, updateRecipe, useWorkspace } from '../workspace/store';
import { algorithmOf, type Draft, fillSlots, findOffer, kindOf, offerOf, offersFor } from './offers';

interface DraftState {
  draft?: Draft;
  offer?: Offer;
  /** The selection that the bar has caught up with. Until it has, Run would use the one before. */
  settledFor?: string;
}

export const useDraft = create<DraftState>(() => ({}));

export function changeDraft(change: Partial<Draft>): void {
  useDraft.setState(({ draft }) => ({ draft: draft && { ...draft, ...change } }));
}

/** No value means the default. */
export function setOption(id: string, value: OptionValue | undefined): void {
  const { [id]: _, ...others } = useDraft.getState().draft?.options ?? {};
  changeDraft({ options: value === undefined ? others : { ...others, [id]: value } });
}

/** What a newly picked operation applies to: the selection, or the input of a selected question. */
export async function subjectId(): Promise<string | undefined> {
  const item = selectedItem();
  return item && isRecipe(item) && (await kindOf(item.id)) === undefined ? item.inputs[0] : item?.id;
}

export async function choose(offer: Offer, subject: string, algorithm?: string): Promise<void> {
  const { draft } = useDraft.getState();
  const isSame = draft?.operation === offer.operation;
  const chosen = algorithm ?? (offer.isAutomatic ? undefined : offer.algorithms[0].id);
  const earlier = isSame ? draft.inputs.slice(1) : [];
  const inputs = await fillSlots(
    algorithmOf(offer, { algorithm: chosen }) ?? offer.algorithms[0],
    subject,
    earlier,
  );
  useDraft.setState({
    offer,
    draft: { operation: offer.operation, algorithm: chosen, options: isSame ? draft.options : {}, inputs },
  });
}

/** Saves a recipe and runs it. One that differs only in its settings is replaced, unless others are built on it. */
export function runRecipe(recipe: Draft): void {
  const { recipes, selectedId } = useWorkspace.getState();
  const similar = recipes.filter(
    (other) => other.operation === recipe.operation && isSameData(other.inputs, recipe.inputs),
  );
  const replaced =
    similar.find(({ id }) => id === selectedId) ??
    similar.find(({ id }) => !recipes.some(({ inputs }) => inputs.includes(id)));
  if (replaced) updateRecipe(replaced.id, { algorithm: recipe.algorithm, options: recipe.options });
  select(replaced?.id ?? addRecipe(recipe));
  restart();
}

export function runDraft(): void {
  const { draft, offer } = useDraft.getState();
  if (!draft) return;
  // Options that the form no longer shows must not linger.
  const shown = draft.algorithm
    ? algorithmOf(offer, draft)?.options
    : offer?.algorithms.flatMap(({ options }) => options);
  const options = Object.entries(draft.options ?? {}).filter(
    ([id]) => shown?.some((option) => option.id === id) ?? true,
  );
  runRecipe({ ...draft, options: Object.fromEntries(options) });
}

/** For sliders: the selected result follows at once, and stays on its tab. */
export function applyOptionsLive(): void {
  const { draft } = useDraft.getState();
  const item = selectedItem();
  if (
    !draft ||
    !item ||
    !isRecipe(item) ||
    item.operation !== draft.operation ||
    !isSameData(item.inputs, draft.inputs)
  )
    return;
  updateRecipe(item.id, { algorithm: draft.algorithm, options: draft.options });
  useRun.setState({ tab: 'result' });
}

export function runWord(id: string, word: string): void {
  runRecipe({ operation: 'accepts', options: { word }, inputs: [id] });
}

let followed: unknown;

/** A selected result brings its own settings. A selected document keeps the bar's operation, if that fits it. */
async function fitToSelection(): Promise<void> {
  const item = selectedItem();
  const { documentId, kind } = useInspection.getState();
  const { draft } = useDraft.getState();
  const hasLostInput = draft?.inputs.some((id) => !findItem(useWorkspace.getState(), id));
  const current = item && isRecipe(item) ? item : [item?.id, documentId === item?.id ? kind : undefined];
  if (isSameData(current, followed) && !hasLostInput) return;
  followed = current;
  if (!item) return useDraft.setState({}, true);
  if (isRecipe(item)) {
    const { id: _, ...recipe } = item;
    useDraft.setState({ draft: recipe });
    const offer = await offerOf(recipe);
    if (useDraft.getState().draft?.operation === recipe.operation) useDraft.setState({ offer });
    return;
  }
  const offers = await offersFor(item.id);
  const latest = useDraft.getState().draft;
  const kept = latest && findOffer(offers, latest);
  const offer = kept ?? offers.find(({ operation }) => operation !== 'accepts') ?? offers[0];
  if (!offer) useDraft.setState({}, true);
  else if (kept && latest.inputs[0] === item.id && !hasLostInput) useDraft.setState({ offer });
  else await choose(offer, item.id, kept && latest.algorithm);
}

const followSelection = coalesced(async () => {
  const { selectedId } = useWorkspace.getState();
  await fitToSelection();
  if (useDraft.getState().settledFor !== selectedId) useDraft.setState({ settledFor: selectedId });
});

export function startDrafting(): void {
  useWorkspace.subscribe(followSelection);
  useInspection.subscribe(followSelection);
  followSelection();
}
