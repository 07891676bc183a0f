import { Command } from 'cmdk';
import { type ReactNode, useState } from 'react';
import type { Offer } from '../../engine/operations/workbench/offers';
import { COMMANDS } from '../shell/commands';
import { closeDialog } from '../shell/dialogs';
import { launch } from '../shell/notices';
import { Modal } from '../ui/Modal';
import { Sentence } from '../ui/Sentence';
import { matchesSearch } from '../ui/text';
import { useAsync } from '../ui/use-async';
import { itemName } from '../workspace/model';
import { useWorkspace } from '../workspace/store';
import { choose, subjectId } from './draft';
import { offersFor } from './offers';

async function loadOffers(): Promise<{ subject: string; offers: Offer[] }> {
  const subject = (await subjectId()) ?? '';
  return { subject, offers: await offersFor(subject) };
}

/** The operations that fit the selection, and the page's commands. */
export default function Picker(): ReactNode {
  const [search, setSearch] = useState('');
  const loaded = useAsync(loadOffers);
  if (!loaded) return null;
  const { subject, offers } = loaded;
  const pick = (offer: Offer, algorithm?: string): void => {
    launch(choose(offer, subject, algorithm).then(closeDialog));
  };
  const group = (heading: string, items: ReactNode[]): ReactNode =>
    items.length > 0 && <Command.Group heading={heading}>{items}</Command.Group>;
  const operations = (isQuestion: boolean): ReactNode[] =>
    offers
      .filter(
        (offer) => offer.isQuestion === isQuestion && matchesSearch(search, offer.operation, offer.title),
      )
      .map((offer) => (
        <Command.Item
          key={offer.operation + offer.title}
          value={offer.operation + offer.title}
          onSelect={() => pick(offer)}
        >
          <strong>{offer.title}</strong>
          <span className="hint">
            <Sentence text={offer.summary} />
          </span>
        </Command.Item>
      ));
  const algorithms = offers.flatMap((offer) =>
    offer.algorithms
      .filter(({ id, title }) => search !== '' && matchesSearch(search, offer.operation, id, title))
      .map(({ id, title }) => (
        <Command.Item
          key={`${offer.operation} ${id}`}
          value={`${offer.operation} ${id}`}
          onSelect={() => pick(offer, id)}
        >
          <strong>{title}</strong>
          <span className="hint">{offer.title}</span>
        </Command.Item>
      )),
  );
  const commands = COMMANDS.filter(({ label }) => matchesSearch(search, label)).map(({ label, perform }) => (
    <Command.Item
      key={label}
      value={label}
      onSelect={() => {
        closeDialog();
        launch(Promise.resolve(perform()));
      }}
    >
      {label}
    </Command.Item>
  ));
  const description =
    offers.length > 0
      ? `For ${itemName(useWorkspace.getState(), subject)}`
      : 'Operations are offered once the selected text can be read.';
  return (
    <Modal title="Pick an operation" description={description}>
      <Command label="Search operations, algorithms and commands" shouldFilter={false} loop>
        <Command.Input
          placeholder="Search operations, algorithms and commands"
          value={search}
          onValueChange={setSearch}
        />
        <Command.List>
          <Command.Empty>Nothing of that name fits the selection.</Command.Empty>
          {group('Build', operations(false))}
          {group('Ask', operations(true))}
          {group('Algorithms', algorithms)}
          {group('Commands', commands)}
        </Command.List>
      </Command>
    </Modal>
  );
}
