import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/jetbrains-mono/wght.css';
import '@fontsource/stix-two-text/400.css';
import '@fontsource/stix-two-text/400-italic.css';
import './shell/theme.css';
import './ui/controls.css';
import './shell/shell.css';
import './stage/stage.css';
import './figure/figure.css';
import './drawing/drawing.css';
import './stage/side.css';
import './views/views.css';
import './player/player.css';
import './classroom/classroom.css';
import { createRoot } from 'react-dom/client';
import { startFindingFacts } from './classroom/facts';
import { startInspecting } from './editor/inspection';
import { FIGURE_FONT } from './figure/shapes';
import { LESSON_PREFIX, openLesson } from './gallery/open-lesson';
import { startDrafting } from './operation/draft';
import { handleShortcut } from './player/keys';
import { startFollowingSelection } from './player/run-store';
import { LINK_PREFIX, unpackLink } from './share/link';
import { openSaved } from './share/open-saved';
import { Embed } from './shell/Embed';
import { launch, reportError } from './shell/notices';
import { applySettingsToPage } from './shell/settings';
import { Workbench } from './shell/Workbench';
import { layout } from './workers/handles';
import { startAutosave } from './workspace/autosave';
import { loadFormats } from './workspace/formats';
import { useWorkspace } from './workspace/store';

const FIRST_LESSON = 'subset-construction';
const isEmbedded = new URLSearchParams(location.search).has('embed');

async function openAddress(): Promise<void> {
  const { hash } = location;
  // A reload must bring back the workspace as it is then, and not open the link again.
  if (!isEmbedded) history.replaceState(null, '', location.pathname + location.search);
  if (hash.startsWith(LINK_PREFIX)) openSaved(await unpackLink(hash));
  if (hash.startsWith(LESSON_PREFIX)) await openLesson(hash.slice(LESSON_PREFIX.length), { runs: true });
}

async function start(): Promise<void> {
  applySettingsToPage();
  layout.start();
  launch(loadFormats());
  // A canvas does not redraw when a font arrives.
  const fonts = Promise.allSettled(
    ['italic', 'normal'].map((style) => document.fonts.load(`${style} 16px ${FIGURE_FONT}`, 'qε')),
  );
  await Promise.all([isEmbedded || startAutosave(), fonts]);
  createRoot(document.body.appendChild(document.createElement('div'))).render(
    isEmbedded ? <Embed /> : <Workbench />,
  );

  startInspecting();
  startFindingFacts();
  startFollowingSelection();
  startDrafting();
  addEventListener('keydown', handleShortcut);
  addEventListener('hashchange', () => launch(openAddress()));
  await openAddress().catch(reportError);
  if (!isEmbedded && useWorkspace.getState().documents.length === 0)
    await openLesson(FIRST_LESSON, { runs: false });
}

launch(start());
