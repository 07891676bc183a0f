import type { ReactNode } from 'react';
import { SHORTCUTS } from '../player/keys';
import { Modal } from '../ui/Modal';
import { changeSettings, type Settings, useSettings } from './settings';

const DRAWING_KEYS = [
  ['n', 'Add a state'],
  ['e', 'Start an edge; Enter on a state ends it'],
  ['i, a', 'Make the state initial, accepting'],
  ['r', 'Rename the state'],
  ['Arrows, Delete', 'Move, delete the state'],
];

export default function SettingsDialog(): ReactNode {
  const { emptyWord, sink, projector } = useSettings();
  const keys = [
    ...SHORTCUTS.map((shortcut) => [shortcut.keys.replace('Arrow', ''), shortcut.meaning]),
    ...DRAWING_KEYS,
  ];
  return (
    <Modal title="Settings and keys" description="Settings stay in this browser.">
      <div className="modal-body form">
        <label className="field">
          <span>Empty word</span>
          <select
            value={emptyWord}
            onChange={(event) => changeSettings({ emptyWord: event.target.value as Settings['emptyWord'] })}
          >
            <option>ε</option>
            <option>λ</option>
          </select>
        </label>
        <label className="field">
          <span>Sink state</span>
          <select
            value={sink}
            onChange={(event) => changeSettings({ sink: event.target.value as Settings['sink'] })}
          >
            <option value="as-is">as the automaton has it</option>
            <option value="shown">always shown (turns drawing off)</option>
            <option value="hidden">always hidden (turns drawing off)</option>
          </select>
        </label>
        <label className="field">
          <span>Projector type</span>
          <input
            type="checkbox"
            checked={projector}
            onChange={(event) => changeSettings({ projector: event.target.checked })}
          />
        </label>
        <dl className="keys">
          {keys.map(([key, meaning]) => (
            <div key={key}>
              <dt>
                <kbd>{key}</kbd>
              </dt>
              <dd>{meaning}</dd>
            </div>
          ))}
        </dl>
      </div>
    </Modal>
  );
}
