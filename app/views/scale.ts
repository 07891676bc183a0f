export interface Scale {
  /** From 0 at the low end of the axis to 1 at the high end. */
  share(value: number): number;
  ticks: number[];
}

export function scaleFor(values: readonly number[], isLog: boolean, fromZero: boolean): Scale {
  const usable = values.filter((value) => Number.isFinite(value) && (!isLog || value > 0));
  const [least, most] = usable.length > 0 ? [Math.min(...usable), Math.max(...usable)] : [1, 1];
  if (isLog) {
    const low = Math.floor(Math.log10(least));
    const high = Math.max(low + 1, Math.ceil(Math.log10(most)));
    const stride = Math.ceil((high - low) / 5);
    const ticks = Array.from(
      { length: Math.floor((high - low) / stride) + 1 },
      (_, index) => 10 ** (low + index * stride),
    );
    return { ticks, share: (value) => (value > 0 ? (Math.log10(value) - low) / (high - low) : 0) };
  }
  const start = fromZero ? Math.min(0, least) : least;
  const rough = (most - start || 1) / 5;
  const magnitude = 10 ** Math.floor(Math.log10(rough));
  const rounded = magnitude * ([1, 2, 5].find((factor) => factor * magnitude >= rough) ?? 10);
  const step = usable.every(Number.isInteger) ? Math.max(1, rounded) : rounded;
  const low = Math.floor(start / step) * step;
  const steps = Math.max(1, Math.ceil((most - low) / step - 1e-9));
  return {
    ticks: Array.from({ length: steps + 1 }, (_, index) => low + index * step),
    share: (value) => (value - low) / (steps * step),
  };
}

const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 3 });

export function tickText(value: number): string {
  const size = Math.abs(value);
  return size >= 1e15 || (size < 1e-3 && size > 1e-12)
    ? value.toExponential(0)
    : compact.format(size <= 1e-12 ? 0 : value);
}
