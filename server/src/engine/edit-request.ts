// What an edit may ask for while it is computed: choices, and time.
import { setImmediate as nextTurn } from "node:timers/promises";
import type { ActionInput, Choice } from "@dovetail/shared/protocol";
import type { EditRequest } from "../actions/action.ts";
import { refuse } from "../edit/refusal.ts";
import { CancelledError, Dismissal } from "./errors.ts";

/** Whoever waits for one edit. Answers are indexes of choices, or undefined for a dismissed question. */
export interface Requester {
  readonly input?: ActionInput;
  readonly pickOne?: (question: string, choices: readonly Choice[]) => Promise<number | undefined>;
  readonly pickMany?: (
    question: string,
    choices: readonly Choice[],
  ) => Promise<readonly number[] | undefined>;
  readonly isCancelled?: () => boolean;
  readonly progress?: (done: number, total: number) => void;
  /** The files whose indentation the editor was asked for already. Edits of one menu share it. */
  readonly askedFiles?: Set<string>;
}

/** How long an edit may keep other requests waiting. */
const TURN_MS = 15;
const LISTED_CHOICES = 20;

export class PendingEdit implements EditRequest {
  readonly input: ActionInput;
  /** Whether a person was waited for, in which time files on disk may have changed. */
  hasAsked = false;
  readonly #requester: Requester;
  #turnStart = performance.now();

  constructor(requester: Requester) {
    this.#requester = requester;
    this.input = requester.input ?? {};
  }

  readonly chooseOne = async <T extends Choice>(question: string, choices: readonly T[]): Promise<T> => {
    if (this.input.target !== undefined) return choiceNamed(this.input.target, choices);
    return this.#askForOne(question, choices);
  };

  readonly chooseMany = async <T extends Choice>(
    question: string,
    choices: readonly T[],
  ): Promise<readonly T[]> => {
    const { members } = this.input;
    if (members) return [...new Set(members.map((name) => choiceNamed(name, choices)))];
    if (!this.#requester.pickMany) {
      const preselected = choices.filter((choice) => choice.isPreselected);
      return preselected.length > 0 ? preselected : [await this.#askForOne(question, choices)];
    }
    this.hasAsked = true;
    const picked = await this.#requester.pickMany(question, choices);
    if (!picked) throw new Dismissal();
    return choices.filter((_, index) => picked.includes(index));
  };

  readonly checkpoint = async (done: number, total: number): Promise<void> => {
    if (performance.now() - this.#turnStart >= TURN_MS) {
      this.#requester.progress?.(done, total);
      await nextTurn();
      this.#turnStart = performance.now();
    }
    this.throwIfCancelled();
  };

  throwIfCancelled(): void {
    if (this.#requester.isCancelled?.()) throw new CancelledError();
  }

  async #askForOne<T extends Choice>(question: string, choices: readonly T[]): Promise<T> {
    if (choices.length === 0) refuse("There is nothing to choose from.");
    if (!this.#requester.pickOne) {
      return choices.length === 1 ? choices[0] : refuse(`${question} Name one of: ${listOf(choices)}.`);
    }
    this.hasAsked = true;
    const choice = choices[(await this.#requester.pickOne(question, choices)) ?? -1];
    if (!choice) throw new Dismissal();
    return choice;
  }
}

/** By its label, else its detail, else its bare name: `total` for `total(int)`, `Cart` for `shop.Cart`. */
function choiceNamed<T extends Choice>(name: string, choices: readonly T[]): T {
  const tests: ((choice: Choice) => boolean)[] = [
    ({ label }) => label === name,
    ({ label, detail }) => detail === name || `${detail}.${label}` === name,
    ({ label }) => `.${label.split(/[(:\s]/)[0]}`.endsWith(`.${name}`),
  ];
  for (const test of tests) {
    const matches = choices.filter(test);
    if (matches.length > 1) refuse(`\`${name}\` is ambiguous. Name one of: ${listOf(matches)}.`);
    if (matches.length === 1) return matches[0];
  }
  return refuse(`\`${name}\` is not among the choices: ${listOf(choices)}.`);
}

function listOf(choices: readonly Choice[]): string {
  const labels = choices.slice(0, LISTED_CHOICES).map((choice) => choice.label);
  const rest = choices.length - labels.length;
  return labels.join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}
