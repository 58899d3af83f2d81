/** Counts votes. A tie goes to the value that was voted for first, which is the one nearest the edit. */
export class Poll<T> {
  readonly #votes = new Map<T, number>();

  add(value: T | undefined): void {
    if (value !== undefined) this.#votes.set(value, (this.#votes.get(value) ?? 0) + 1);
  }

  get winner(): T | undefined {
    return this.#ranking()[0]?.[0];
  }

  /** By how many votes the winner is ahead. */
  get lead(): number {
    const [first, second] = this.#ranking();
    return (first?.[1] ?? 0) - (second?.[1] ?? 0);
  }

  #ranking(): [T, number][] {
    return [...this.#votes].sort((a, b) => b[1] - a[1]);
  }
}
