/** Thrown where an edit cannot be made safely. Its message is shown to the user, so it says what to change. */
export class Refusal extends Error {
  override readonly name = "Refusal";
}

export function refuse(reason: string): never {
  throw new Refusal(reason);
}
