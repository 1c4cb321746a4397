import { useEffect, useState } from 'preact/hooks';

export interface Outcome<Value> {
  value?: Value;
  error?: Error;
}

/** The outcome of the latest work. The last one stays until then, so that nothing blinks while the user types. */
export function useAsync<Value>(work: () => Promise<Value>, inputs: unknown[]): Outcome<Value> {
  const [outcome, setOutcome] = useState<Outcome<Value>>({});
  useEffect(() => {
    let isLatest = true;
    work().then(
      (value) => isLatest && setOutcome({ value }),
      (error: Error) => isLatest && setOutcome({ error }),
    );
    return () => {
      isLatest = false;
    };
  }, inputs);
  return outcome;
}
