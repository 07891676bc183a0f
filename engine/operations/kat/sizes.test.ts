import { expect, test } from 'vitest';
import { ask } from '../testing/ask';

const DEPTH = 990;

test.each([
  ['a long product', 'ap'.repeat(5000)],
  ['a long sum', Array.from({ length: 3000 }, (_, index) => `a_${index % 8} p_${index % 7}`).join('+')],
  ['deep brackets', `${'(p+q'.repeat(DEPTH)}${')'.repeat(DEPTH)}`],
  ['repeated signs', `${'!'.repeat(20_000)}a p${'*'.repeat(20_000)}`],
])('%s does not exhaust the stack', async (_, text) => {
  for (const algorithm of ['antimirov', 'brzozowski', 'ilie-yu']) {
    const answer = await ask(
      'equivalent',
      [
        ['1.kat', `${text}`],
        ['2.kat', `${text}+r`],
      ],
      { algorithm },
    );
    expect(answer).toMatchObject({ verdict: false, acceptedBy: 2, witness: '<> r <>' });
  }
});
