import { DropdownMenu } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import { reportError } from '../shell/notices';

export function Menu({ trigger, children }: { trigger: ReactElement; children: ReactNode }): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" sideOffset={4} collisionPadding={8}>
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

interface MenuItemProps {
  label: string;
  hint?: string;
  disabled?: boolean;
  perform: () => unknown;
}

export function MenuItem({ label, hint, disabled, perform }: MenuItemProps): ReactNode {
  return (
    <DropdownMenu.Item
      className="menu-item"
      disabled={disabled}
      onSelect={() => void Promise.resolve(perform()).catch(reportError)}
    >
      {label} {hint && <span className="hint">{hint}</span>}
    </DropdownMenu.Item>
  );
}

export function MenuSeparator(): ReactNode {
  return <DropdownMenu.Separator className="menu-separator" />;
}
