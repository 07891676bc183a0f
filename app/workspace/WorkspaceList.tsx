import { CornerDownRight, FileText, FolderOpen, Pencil, Plus, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { launch, notify } from '../shell/notices';
import { IconButton } from '../ui/IconButton';
import { Menu, MenuItem, MenuSeparator } from '../ui/Menu';
import { useFollow } from '../ui/scroll';
import { useSaveStatus } from './autosave';
import { useFormats } from './formats';
import { type Item, isRecipe, itemName, type Recipe, unusedName } from './model';
import { openFiles } from './open-files';
import { addDocument, removeItem, select, updateDocument, useWorkspace } from './store';

const SAVE_STATUS = { saved: 'Saved', saving: 'Saving…', unsaved: 'Not saved' };

function Row({ item, depth }: { item: Item; depth: number }): ReactNode {
  const workspace = useWorkspace();
  const [isRenaming, setRenaming] = useState(false);
  const name = itemName(workspace, item.id);
  const rename = (wanted: string): void => {
    setRenaming(false);
    if (wanted.trim() !== '' && wanted !== name)
      updateDocument(item.id, { name: unusedName(workspace.documents, wanted.trim()) });
  };
  const detail = (recipe: Recipe): string =>
    [
      recipe.algorithm,
      recipe.options?.word,
      ...recipe.inputs.slice(1).map((id) => `with ${itemName(workspace, id)}`),
    ]
      .filter(Boolean)
      .join(' ');
  const Icon = isRecipe(item) ? CornerDownRight : FileText;
  return (
    <>
      <li data-selected={item.id === workspace.selectedId ? '' : undefined}>
        {isRenaming ? (
          <input
            autoFocus
            aria-label="Name of the document"
            defaultValue={name}
            onBlur={(event) => rename(event.target.value)}
            onKeyDown={({ key, currentTarget }) =>
              (key === 'Enter' || key === 'Escape') && rename(key === 'Enter' ? currentTarget.value : name)
            }
          />
        ) : (
          <button
            type="button"
            className="item"
            aria-current={item.id === workspace.selectedId}
            title={name}
            style={{ paddingLeft: `${0.6 + 0.9 * Math.min(depth, 6)}em` }}
            onClick={() => select(item.id)}
          >
            <Icon size={14} aria-hidden />
            <span>
              {isRecipe(item) ? item.operation : name}
              {isRecipe(item) && <span className="hint"> {detail(item)}</span>}
            </span>
          </button>
        )}
        {!isRecipe(item) && (
          <IconButton label={`Rename ${name}`} icon={Pencil} onClick={() => setRenaming(true)} />
        )}
        <IconButton
          label={`Remove ${name}`}
          icon={X}
          onClick={() => notify(`Removed ${name}.`, { label: 'Bring it back', perform: removeItem(item.id) })}
        />
      </li>
      {workspace.recipes
        .filter((recipe) => recipe.inputs[0] === item.id)
        .map((recipe) => (
          <Row key={recipe.id} item={recipe} depth={depth + 1} />
        ))}
    </>
  );
}

export function WorkspaceList(): ReactNode {
  const { documents, selectedId } = useWorkspace();
  const box = useFollow('[data-selected]', selectedId);
  const { formats } = useFormats();
  const { status } = useSaveStatus();
  const newButton = (
    <button type="button" className="button small">
      <Plus size={14} aria-hidden /> New
    </button>
  );
  return (
    <nav className="workspace" aria-label="Workspace">
      <div className="workspace-bar">
        <Menu trigger={newButton}>
          <MenuItem
            label="Blank drawing"
            hint=".fa"
            perform={() => select(addDocument({ name: 'drawing.fa', text: 'start:\naccept:\n' }))}
          />
          <MenuSeparator />
          {formats.map(
            ({ id, title, extensions: [extension], syntax, writeOnly }) =>
              syntax &&
              !writeOnly && (
                <MenuItem
                  key={id}
                  label={title}
                  hint={`.${extension}`}
                  perform={() => select(addDocument({ name: `untitled.${extension}`, text: syntax.example }))}
                />
              ),
          )}
        </Menu>
        <label className="button small">
          <FolderOpen size={14} aria-hidden /> Open
          <input
            type="file"
            className="visually-hidden"
            aria-label="Open files"
            multiple
            onChange={({ target }) => {
              launch(openFiles([...(target.files ?? [])]));
              target.value = '';
            }}
          />
        </label>
        <span className={status === 'unsaved' ? 'error' : 'hint'} data-testid="save-status">
          {SAVE_STATUS[status]}
        </span>
      </div>
      <div ref={box} className="workspace-items">
        <ul>
          {documents.map((document) => (
            <Row key={document.id} item={document} depth={0} />
          ))}
        </ul>
      </div>
    </nav>
  );
}
