import { ChartColumn, ChevronsUpDown, Minus, Play, Plus, SlidersHorizontal, Square } from 'lucide-react';
import { Popover } from 'radix-ui';
import type { ReactNode } from 'react';
import type { Option } from '../../engine/operations/options';
import type { SlotInfo } from '../../engine/operations/workbench/offers';
import { stop, useRun } from '../player/run-store';
import { openDialog } from '../shell/dialogs';
import { IconButton } from '../ui/IconButton';
import { Sentence } from '../ui/Sentence';
import { itemName } from '../workspace/model';
import { useWorkspace } from '../workspace/store';
import { applyOptionsLive, changeDraft, runDraft, setOption, useDraft } from './draft';
import { OptionField } from './OptionField';
import { algorithmOf, type Draft } from './offers';

const isSlider = (option: Option): boolean => option.type === 'number' && option.sliderStep !== undefined;
const isInline = (option: Option): boolean => option.id === 'word' || isSlider(option);

function Inputs({ inputs, slots }: { inputs: string[]; slots: SlotInfo[] }): ReactNode {
  const workspace = useWorkspace();
  const ids = [...workspace.documents, ...workspace.recipes].map(({ id }) => id);
  const repeatable = slots.findIndex((slot) => slot.many);
  return (
    <>
      {inputs.map((input, index) => (
        <label key={index} className="field input-field">
          <span aria-hidden>{index === 0 ? 'on' : 'and'}</span>
          <select
            aria-label={`Input ${index + 1}`}
            value={input}
            onChange={(event) => changeDraft({ inputs: inputs.with(index, event.target.value) })}
          >
            {ids.map((id) => (
              <option key={id} value={id}>
                {itemName(workspace, id)}
              </option>
            ))}
          </select>
        </label>
      ))}
      {repeatable >= 0 && (
        <IconButton
          label={`Add another ${slots[repeatable].title}`}
          icon={Plus}
          onClick={() => changeDraft({ inputs: inputs.toSpliced(repeatable, 0, inputs[repeatable]) })}
        />
      )}
      {repeatable >= 0 && inputs.length > slots.length && (
        <IconButton
          label={`Remove one ${slots[repeatable].title}`}
          icon={Minus}
          onClick={() => changeDraft({ inputs: inputs.toSpliced(repeatable, 1) })}
        />
      )}
    </>
  );
}

function Options({ draft, options }: { draft: Draft; options: Option[] }): ReactNode {
  const field = (option: Option): ReactNode => (
    <OptionField
      key={option.id}
      option={option}
      value={draft.options?.[option.id]}
      onChange={(value) => {
        setOption(option.id, value);
        if (isSlider(option)) applyOptionsLive();
      }}
    />
  );
  const tucked = options.filter((option) => !isInline(option));
  return (
    <>
      {options.filter(isInline).map(field)}
      {tucked.length > 0 && (
        <Popover.Root>
          <Popover.Trigger className="button" title="Options">
            <SlidersHorizontal size={15} aria-hidden /> <span className="beside-icon">Options</span>
          </Popover.Trigger>
          <Popover.Portal>
            <Popover.Content
              className="menu options"
              aria-label="Options"
              sideOffset={6}
              collisionPadding={8}
            >
              {tucked.map((option) => (
                <div key={option.id}>
                  {field(option)}
                  <p className="hint">
                    <Sentence text={option.help} />
                  </p>
                </div>
              ))}
            </Popover.Content>
          </Popover.Portal>
        </Popover.Root>
      )}
    </>
  );
}

export function OperationBar(): ReactNode {
  const { draft, offer, settledFor } = useDraft();
  const isSettled = useWorkspace((workspace) => workspace.selectedId === settledFor);
  const isRunning = useRun((run) => run.status === 'running');
  const algorithm = draft && algorithmOf(offer, draft);
  const hasChoice = offer !== undefined && offer.algorithms.length > 1;
  return (
    <form
      className="operation-bar"
      aria-label="Operation"
      onSubmit={(event) => {
        event.preventDefault();
        runDraft();
      }}
    >
      <button
        type="button"
        className="button picker-button"
        aria-label="Pick an operation"
        title="Pick an operation (Ctrl+K)"
        onClick={() => openDialog('picker')}
      >
        <span>{offer?.title ?? draft?.operation ?? 'Pick an operation'}</span>
        <ChevronsUpDown size={15} aria-hidden />
      </button>
      {draft && hasChoice && (
        <label className="field input-field">
          <span aria-hidden>by</span>
          <select
            aria-label="Algorithm"
            value={draft.algorithm ?? ''}
            onChange={(event) => changeDraft({ algorithm: event.target.value || undefined })}
          >
            {(offer.isAutomatic || !draft.algorithm) && <option value="">Best for the input</option>}
            {offer.algorithms.map(({ id, title }) => (
              <option key={id} value={id}>
                {title}
              </option>
            ))}
          </select>
        </label>
      )}
      {draft && <Inputs inputs={draft.inputs} slots={algorithm?.slots ?? []} />}
      {draft && algorithm && <Options draft={draft} options={algorithm.options} />}
      <button type="submit" className="button primary" title="Ctrl+Enter" disabled={!draft || !isSettled}>
        <Play size={14} fill="currentColor" aria-hidden /> Run
      </button>
      <button type="button" className="button" title="Escape" disabled={!isRunning} onClick={stop}>
        <Square size={12} fill="currentColor" aria-hidden /> Stop
      </button>
      {hasChoice && (
        <IconButton label="Compare the algorithms" icon={ChartColumn} onClick={() => openDialog('compare')} />
      )}
    </form>
  );
}
