import { readAutomatarium } from '../../formats/automatarium/read';
import { readJflap } from '../../formats/jflap/read';
import { writeJff } from '../../formats/jflap/write';
import { defineWriter, type FamilyContents } from '../family';
import { regexKind } from '../regex/kind';
import { wordKind } from '../word/kind';
import { labelsOption, startOption } from './formats';

export const contents: FamilyContents = {
  readers: {
    jflap({ text, options, run, isDraft }) {
      const model = readJflap(text(), {
        run,
        isDraft,
        labels: options.get(labelsOption),
        start: options.get(startOption),
      });
      return 'tree' in model ? regexKind.of(model) : wordKind.of(model);
    },
    automatarium: ({ text, options, run, isDraft }) =>
      wordKind.of(readAutomatarium(text(), { run, isDraft, start: options.get(startOption) })),
  },
  writers: [
    defineWriter({
      kind: wordKind,
      extensions: ['jff'],
      title: 'JFLAP',
      write: (nfa, { run }) => writeJff(nfa, run),
    }),
  ],
  operations: [],
};
