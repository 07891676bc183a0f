import { type ComponentType, type DragEvent, lazy, type ReactNode, Suspense } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { EditorPanel } from '../editor/EditorPanel';
import { Player } from '../player/Player';
import { DocumentStage } from '../stage/DocumentStage';
import { RunStage } from '../stage/RunStage';
import { DocumentSide, RunSide } from '../stage/SidePanel';
import { droppedFiles } from '../workspace/dropped-files';
import { isRecipe } from '../workspace/model';
import { openFiles } from '../workspace/open-files';
import { selectedItem, useWorkspace } from '../workspace/store';
import { WorkspaceList } from '../workspace/WorkspaceList';
import { Boundary } from './Boundary';
import { type DialogName, useDialog } from './dialogs';
import { NoticeList } from './NoticeList';
import { launch } from './notices';
import { TopBar } from './TopBar';

const DIALOGS: Record<DialogName, ComponentType> = {
  picker: lazy(() => import('../operation/Picker')),
  gallery: lazy(() => import('../gallery/GalleryDialog')),
  compare: lazy(() => import('../classroom/CompareDialog')),
  grade: lazy(() => import('../classroom/GradeDialog')),
  exercises: lazy(() => import('../classroom/ExercisesDialog')),
  author: lazy(() => import('../classroom/AuthorDialog')),
  settings: lazy(() => import('./SettingsDialog')),
};

function openDropped(event: DragEvent): void {
  if (event.defaultPrevented || event.dataTransfer.files.length === 0) return;
  event.preventDefault();
  launch(droppedFiles(event.dataTransfer).then((dropped) => openFiles(dropped.map(({ file }) => file))));
}

export function Workbench(): ReactNode {
  const item = useWorkspace(selectedItem);
  const { open } = useDialog();
  const Dialog = open && DIALOGS[open];
  return (
    <div className="workbench" onDragOver={(event) => event.preventDefault()} onDrop={openDropped}>
      <TopBar />
      <Group className="columns" orientation="horizontal">
        <Panel defaultSize="23%" minSize={200} collapsible>
          <Group orientation="vertical">
            <Panel defaultSize="26%" minSize={80}>
              <WorkspaceList />
            </Panel>
            <Separator aria-label="Height of the workspace" />
            <Panel minSize={120}>
              <Boundary>
                <EditorPanel />
              </Boundary>
            </Panel>
          </Group>
        </Panel>
        <Separator aria-label="Width of the editor" />
        <Panel minSize="25%">
          <main className="centre">
            <Boundary key={item?.id}>
              {item && (isRecipe(item) ? <RunStage recipe={item} /> : <DocumentStage document={item} />)}
            </Boundary>
          </main>
        </Panel>
        <Separator aria-label="Width of the explanation" />
        <Panel defaultSize="28%" minSize={240} collapsible>
          <aside className="side" aria-label="Explanation">
            <Boundary>{item && (isRecipe(item) ? <RunSide /> : <DocumentSide document={item} />)}</Boundary>
          </aside>
        </Panel>
      </Group>
      <Player />
      <Boundary key={open}>
        <Suspense>{Dialog && <Dialog />}</Suspense>
      </Boundary>
      <NoticeList />
    </div>
  );
}
