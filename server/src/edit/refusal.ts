/** Thrown where an edit cannot be made safely. Its message is shown to the user, so it says what to change. */
export class Refusal extends Error {
  override readonly name = "Refusal";
}

/** The result, or the refusal that it met. */
export function attempt<T>(compute: () => T): T | Refusal {
  try {
    return compute();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

export function refuse(reason: string): never {
  throw new Refusal(reason);
}
