import { create } from 'zustand';
import type { FormatInfo } from '../../engine/operations/workbench/inspector';
import { language } from '../workers/handles';
import { splitName } from './model';

export const useFormats = create<{ formats: FormatInfo[] }>(() => ({ formats: [] }));

let loading: Promise<FormatInfo[]> | undefined;

export function loadFormats(): Promise<FormatInfo[]> {
  loading ??= language
    .call((api) => api.formats())
    .then((formats) => {
      useFormats.setState({ formats });
      return formats;
    });
  return loading;
}

export function formatByName(formats: readonly FormatInfo[], name: string): FormatInfo | undefined {
  return formats.find((format) => format.extensions.includes(splitName(name)[1]));
}
