import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Attempt } from '../../engine/operations/workbench/attempt';
import type { Picture } from '../../engine/operations/workbench/picture';
import { useRun } from '../player/run-store';
import { failureText } from '../shell/notices';
import { Menu, MenuItem, MenuSeparator } from '../ui/Menu';
import { compute, errands } from '../workers/handles';
import { type Item, isRecipe, sourceDocuments, splitName } from '../workspace/model';
import { files, jobFor, useWorkspace } from '../workspace/store';
import { download } from './download';
import { FigureMenuItems } from './FigureMenuItems';

/** "even-minimize", for the result of `minimize` on even.fa. */
export function fileStem(item: Item): string {
  const [stem] = splitName(sourceDocuments(useWorkspace.getState(), item.id)[0]?.name ?? 'result');
  return isRecipe(item) ? `${stem}-${item.operation}` : stem;
}

async function save(name: string, writing: Promise<Attempt<string | Uint8Array | undefined>>): Promise<void> {
  const { value, failure } = await writing;
  if (failure) throw new Error(failureText(failure));
  if (value !== undefined) download(name, value);
}

/** A result is written by the worker that holds it, and a document by the one for errands. */
export function written(item: Item, extension: string): Promise<Attempt<string | Uint8Array>> {
  return isRecipe(item)
    ? compute.call((api) => api.write(extension))
    : errands.call((api) => api.write(jobFor(item.id), extension));
}

export function ExportMenu({ item, picture }: { item: Item; picture?: Picture }): ReactNode {
  const { formats, graph } = picture ?? {};
  const attachments = useRun((run) => (isRecipe(item) ? run.report?.attachments : undefined));
  const hasSteps = useRun((run) => isRecipe(item) && run.stepCount > 0);
  const stem = fileStem(item);
  // The figure on screen gives better TikZ than a fresh layout, and a document is saved in its own format as typed.
  const covered = [graph && !graph.clipped && 'tex', !isRecipe(item) && splitName(item.name)[1]];
  const trigger = (
    <button type="button" className="button">
      <Download size={15} aria-hidden /> Export
    </button>
  );
  return (
    <Menu trigger={trigger}>
      {!isRecipe(item) && (
        <MenuItem
          label="As it is"
          hint={item.name}
          perform={() => download(item.name, item.text ?? files.get(item.id) ?? '')}
        />
      )}
      {formats
        ?.filter(({ extension }) => !covered.includes(extension))
        .map(({ extension, title }) => (
          <MenuItem
            key={extension}
            label={title}
            hint={`.${extension}`}
            perform={() => save(`${stem}.${extension}`, written(item, extension))}
          />
        ))}
      {attachments?.map(({ name, title }, index) => (
        <MenuItem
          key={name}
          label={title}
          hint={name}
          perform={() =>
            save(
              name,
              compute.call((api) => api.attachment(index)),
            )
          }
        />
      ))}
      {(graph ?? hasSteps) && <MenuSeparator />}
      {graph && <FigureMenuItems name={stem} graph={graph} />}
      {hasSteps && (
        <MenuItem
          label="Handout of the steps"
          hint=".html"
          perform={async () => download(`${stem}.html`, await (await import('./handout')).handout(item))}
        />
      )}
    </Menu>
  );
}
