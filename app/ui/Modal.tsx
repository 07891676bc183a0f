import { X } from 'lucide-react';
import { Dialog } from 'radix-ui';
import type { ReactNode } from 'react';
import { closeDialog } from '../shell/dialogs';
import { IconButton } from './IconButton';

interface ModalProps {
  title: string;
  description: string;
  size?: 'narrow' | 'wide';
  children: ReactNode;
}

export function Modal({ title, description, size, children }: ModalProps): ReactNode {
  return (
    <Dialog.Root open onOpenChange={closeDialog}>
      <Dialog.Portal>
        <Dialog.Overlay className="modal-backdrop" />
        <Dialog.Content className="modal" data-size={size}>
          <div className="modal-heading">
            <Dialog.Title>{title}</Dialog.Title>
            <Dialog.Description>{description}</Dialog.Description>
          </div>
          {children}
          <Dialog.Close asChild>
            <IconButton className="modal-close" label="Close" icon={X} />
          </Dialog.Close>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
