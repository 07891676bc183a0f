import { type Failure, failureOf } from '../../core/errors';

/** An exception loses its fields on the way out of a worker, so refusals travel as data. */
export type Attempt<T> = { value: T; failure?: undefined } | { value?: undefined; failure: Failure };

export async function attempt<T>(body: () => T | Promise<T>): Promise<Attempt<T>> {
  try {
    return { value: await body() };
  } catch (error) {
    return { failure: failureOf(error) };
  }
}
