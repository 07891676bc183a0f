import { create } from 'zustand';

export type DialogName = 'picker' | 'gallery' | 'compare' | 'grade' | 'exercises' | 'author' | 'settings';

export const useDialog = create<{ open?: DialogName }>(() => ({}));

export function openDialog(open: DialogName): void {
  useDialog.setState({ open });
}

export function closeDialog(): void {
  useDialog.setState({ open: undefined });
}
