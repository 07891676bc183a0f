import { BookOpen, Ellipsis, Link, Moon, NotebookPen, Sun } from 'lucide-react';
import type { ReactNode } from 'react';
import { OperationBar } from '../operation/OperationBar';
import { copyLink } from '../share/share';
import { IconButton } from '../ui/IconButton';
import { Menu, MenuItem } from '../ui/Menu';
import { COMMANDS } from './commands';
import { openDialog } from './dialogs';
import { launch } from './notices';
import { changeSettings, useSettings } from './settings';

export function TopBar(): ReactNode {
  const isDark = useSettings((settings) => settings.theme === 'dark');
  return (
    <header className="top-bar">
      <h1>
        <img src="icon.svg" alt="" width={26} height={26} /> <span className="beside-icon">Nerode</span>
      </h1>
      <OperationBar />
      <div className="top-links">
        <button type="button" className="button quiet" title="Gallery" onClick={() => openDialog('gallery')}>
          <BookOpen size={16} aria-hidden /> <span>Gallery</span>
        </button>
        <button
          type="button"
          className="button quiet"
          title="Exercises"
          onClick={() => openDialog('exercises')}
        >
          <NotebookPen size={16} aria-hidden /> <span>Exercises</span>
        </button>
        <button type="button" className="button quiet" title="Copy link" onClick={() => launch(copyLink())}>
          <Link size={16} aria-hidden /> <span>Copy link</span>
        </button>
        <IconButton
          label={isDark ? 'Light theme' : 'Dark theme'}
          icon={isDark ? Sun : Moon}
          onClick={() => changeSettings({ theme: isDark ? 'light' : 'dark' })}
        />
        <Menu trigger={<IconButton label="More" icon={Ellipsis} />}>
          {COMMANDS.map((command) => (
            <MenuItem key={command.label} {...command} />
          ))}
        </Menu>
      </div>
    </header>
  );
}
