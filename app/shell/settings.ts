import { create } from 'zustand';
import { persist } from 'zustand/middleware';

export interface Settings {
  theme: 'light' | 'dark';
  emptyWord: 'ε' | 'λ';
  sink: 'as-is' | 'shown' | 'hidden';
  /** Larger type, for the back of a lecture hall. */
  projector: boolean;
}

export const useSettings = create<Settings>()(
  persist(
    (): Settings => ({
      theme: matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light',
      emptyWord: 'ε',
      sink: 'as-is',
      projector: false,
    }),
    { name: 'nerode-settings' },
  ),
);

export function changeSettings(change: Partial<Settings>): void {
  try {
    useSettings.setState(change);
  } catch {
    // With a full store the setting still holds for this visit.
  }
}

/** Runs before React renders, so that figures read the colours of the new theme. */
export function applySettingsToPage(): void {
  const apply = ({ theme, projector }: Settings): void => {
    document.documentElement.dataset.theme = theme;
    document.documentElement.toggleAttribute('data-projector', projector);
  };
  apply(useSettings.getState());
  useSettings.subscribe(apply);
}
