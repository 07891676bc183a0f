import { copyEmbedCode, copyLink, exportWorkspace } from '../share/share';
import { openDialog } from './dialogs';

/** What the palette and the "More" menu both offer. */
export const COMMANDS: { label: string; perform: () => unknown }[] = [
  { label: 'Open the gallery', perform: () => openDialog('gallery') },
  { label: 'Compare algorithms', perform: () => openDialog('compare') },
  { label: 'Write an exercise', perform: () => openDialog('author') },
  { label: 'Grade submissions', perform: () => openDialog('grade') },
  { label: 'Copy a link to this step', perform: copyLink },
  { label: 'Copy embed code', perform: copyEmbedCode },
  { label: 'Export workspace', perform: exportWorkspace },
  { label: 'Settings and keys', perform: () => openDialog('settings') },
];
