import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';

interface IconButtonProps extends ComponentProps<'button'> {
  label: string;
  icon: LucideIcon;
  shortcut?: string;
}

export function IconButton({
  label,
  icon: Icon,
  shortcut,
  className = '',
  ...button
}: IconButtonProps): ReactNode {
  return (
    <button
      type="button"
      className={`icon-button ${className}`}
      aria-label={label}
      title={shortcut ? `${label} (${shortcut})` : label}
      {...button}
    >
      <Icon size={17} aria-hidden />
    </button>
  );
}
