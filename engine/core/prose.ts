// Small pieces of English for steps, warnings and errors.

const LISTED_ITEMS = 12;

export function formatCount(count: number | bigint): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** "1 state", "2,048 states". */
export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : nouns}`;
}

/** Names only the first few items, so that a step about a huge set stays short and cheap. */
function nameSome<T>(items: ArrayLike<T>, name: (item: T) => string): string[] {
  const shown = items.length > LISTED_ITEMS ? LISTED_ITEMS - 1 : items.length;
  const names = Array.from({ length: shown }, (_, index) => name(items[index]));
  return shown < items.length ? [...names, `${formatCount(items.length - shown)} more`] : names;
}

/** "{q0,q2}", or "∅". */
export function setText<T>(items: ArrayLike<T>, name: (item: T) => string = String): string {
  return items.length === 0 ? '∅' : `{${nameSome(items, name).join(',')}}`;
}

/** "q0, q1 and q2", or "none". */
export function listText<T>(items: ArrayLike<T>, name: (item: T) => string = String): string {
  const names = nameSome(items, name);
  if (names.length < 2) return names[0] ?? 'none';
  return `${names.slice(0, -1).join(', ')} and ${names.at(-1)}`;
}

export function shorten(text: string, length = 60): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).toWellFormed()}…`;
}

/** A word for use in a sentence. Backticks mark code in every sentence that the page shows. */
export function wordText(word: string): string {
  return word === '' ? 'the empty word' : `\`${shorten(word, 200)}\``;
}
