/** Values are Postgres integers, as in Bareos's catalog. */
const MAX_COUNTER = 2 ** 31 - 1;

export interface CounterSettings {
  Minimum?: number;
  Maximum?: number;
  WrapCounter?: string;
}

/** As in Bareos's manual, a Maximum of 0 is none. */
export function rangeOf({ Minimum = 0, Maximum }: CounterSettings): { minimum: number; maximum: number } {
  return { minimum: Minimum, maximum: Math.min(Maximum || MAX_COUNTER, MAX_COUNTER) };
}

/** A Counter starts at its Minimum, and again if its range has moved away from its value. */
export function counterValue(settings: CounterSettings, stored: number | undefined): number {
  const { minimum, maximum } = rangeOf(settings);
  return stored !== undefined && stored >= minimum && stored <= maximum ? stored : minimum;
}

/** Adds one to a Counter in `values`, and to its Wrap Counter if it starts over. */
export function increment(
  name: string,
  values: Map<string, number>,
  settingsOf: (name: string) => CounterSettings,
): void {
  for (let next: string | undefined = name; next !== undefined; ) {
    const settings = settingsOf(next);
    const { minimum, maximum } = rangeOf(settings);
    const value = counterValue(settings, values.get(next));
    values.set(next, value === maximum ? minimum : value + 1);
    next = value === maximum ? settings.WrapCounter : undefined;
  }
}
