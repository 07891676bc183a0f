import { XmlElement } from '@rgrove/parse-xml';
import type { Run } from '../../core/run';
import { Symbols } from '../../omega/alphabet';
import type { Buchi } from '../../omega/buchi';
import { BuchiDraft, type DraftState } from '../buchi-draft';
import { spanOf, XmlFile } from '../jflap/xml';

/** Versions of GOAL differ in the case of their tags and attribute values. */
function childrenOf(parent: XmlElement | undefined, ...names: string[]): XmlElement[] {
  return (parent?.children ?? []).filter(
    (child): child is XmlElement =>
      child instanceof XmlElement && names.some((name) => name.toLowerCase() === child.name.toLowerCase()),
  );
}

/** GOAL's XML, for Büchi automata over named symbols. */
export function readGff(text: string, run: Run): Buchi {
  const file = new XmlFile(text);
  const { root } = file;
  const required = (parent: XmlElement, ...names: string[]): XmlElement =>
    childrenOf(parent, ...names).at(0) ??
    file.fail(`This \`<${parent.name}>\` has no \`<${names[0]}>\`.`, parent);
  const ofType = (tag: string, type: string): XmlElement => {
    const element = required(root, tag);
    const given = (element.attributes.type ?? '').trim();
    if (given.toLowerCase() !== type)
      file.fail(`Only \`<${tag} type="${type}">\` is supported, not \`${given}\`.`, element, 'unsupported');
    return element;
  };
  if (root.name.toLowerCase() !== 'structure')
    file.fail(`Expected GOAL's \`<structure>\`, but found \`<${root.name}>\`.`, root);
  if (root.attributes['label-on']?.toLowerCase() === 'state')
    file.fail('Labels on states are not supported.', root, 'unsupported');

  const symbols = [
    ...new Set(childrenOf(ofType('alphabet', 'classical'), 'symbol').map((symbol) => symbol.text.trim())),
  ];
  const labelOf = new Map(symbols.map((symbol, label) => [symbol, label]));
  const acceptance = ofType('acc', 'buchi');
  const draft = new BuchiDraft(run);
  for (const state of childrenOf(required(root, 'stateSet'), 'state'))
    draft.state(state.attributes.sid?.trim() ?? file.fail('This state has no `sid`.', state), spanOf(state));
  const stateOf = (element: XmlElement): DraftState =>
    draft.find(element.text.trim()) ?? file.fail(`There is no state \`${element.text.trim()}\`.`, element);

  for (const id of childrenOf(childrenOf(root, 'initialStateSet').at(0), 'stateID'))
    draft.initial.add(stateOf(id).id);
  for (const id of childrenOf(acceptance, 'stateID')) stateOf(id).isAccepting = true;
  for (const transition of childrenOf(childrenOf(root, 'transitionSet').at(0), 'transition')) {
    run.tick();
    const read = required(transition, 'read', 'label');
    const label =
      labelOf.get(read.text.trim()) ?? file.fail(`The alphabet has no symbol \`${read.text.trim()}\`.`, read);
    stateOf(required(transition, 'from')).edges.push({
      label,
      target: stateOf(required(transition, 'to')).id,
      marks: 0,
    });
  }
  return draft.withAcceptingStates(new Symbols(symbols));
}
