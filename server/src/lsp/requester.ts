// How an edit reaches the user while it is computed: questions, progress and cancellation.
import { type Choice, PICK_REQUEST, type PickParams } from "@dovetail/shared/protocol";
import type { ShowMessageRequestParams } from "vscode-languageserver";
import type { AvailableOffer } from "../actions/action.ts";
import type { Change } from "../edit/change.ts";
import { refuse } from "../edit/refusal.ts";
import type { Requester } from "../engine/edit-request.ts";
import type { Call } from "./feature.ts";
import { MessageType, ShowMessageRequest, WorkDoneProgressReporter } from "./library.ts";
import type { Session } from "./session.ts";

/** Quicker work shows no progress. */
const QUIET_MS = 300;

/** Computes any edit for the client. The title names its progress. */
export async function computeForClient(
  session: Session,
  { title, edit }: Pick<AvailableOffer, "title" | "edit">,
  call: Call,
  overrides: Requester = {},
): Promise<Change> {
  const progress = new Progress(session, title, call);
  try {
    return await session.engine.computeChange(edit, {
      pickOne: (question, choices) => pickOne(session, question, choices),
      pickMany: session.abilities.picks
        ? (question, choices) => pick(session, { question, choices, canPickMany: true })
        : undefined,
      isCancelled: () => progress.isCancelled,
      progress: (done, total) => progress.report(done, total),
      ...overrides,
    });
  } finally {
    progress.end();
  }
}

async function pickOne(
  session: Session,
  question: string,
  choices: readonly Choice[],
): Promise<number | undefined> {
  if (session.abilities.picks) return (await pick(session, { question, choices, canPickMany: false }))?.[0];
  const labels = choices.map(({ label }) => label);
  const titles = choices.map(({ label, detail }) =>
    detail && labels.indexOf(label) !== labels.lastIndexOf(label) ? `${label} (${detail})` : label,
  );
  const params: ShowMessageRequestParams = {
    type: MessageType.Info,
    message: question,
    actions: titles.map((title) => ({ title })),
  };
  const answer = await session.connection.sendRequest(ShowMessageRequest.type, params).catch(cannotAsk);
  return answer ? titles.indexOf(answer.title) : undefined;
}

async function pick({ connection }: Session, params: PickParams): Promise<number[] | undefined> {
  // An action's choices also carry its symbols and nodes, which must not be sent.
  const choices = params.choices.map(({ label, detail, isPreselected }) => ({
    label,
    detail,
    isPreselected,
  }));
  const picked = await connection.sendRequest<unknown>(PICK_REQUEST, { ...params, choices }).catch(cannotAsk);
  return Array.isArray(picked) ? picked.map(Number) : undefined;
}

function cannotAsk(error: unknown): never {
  return refuse(`This action has a question, which the editor could not show: ${String(error)}`);
}

class Progress {
  readonly #session: Session;
  readonly #title: string;
  readonly #call: Call;
  readonly #startedAt = performance.now();
  #reporter: Promise<WorkDoneProgressReporter | undefined> | undefined;
  #isCancelledByUser = false;
  #percentage = -1;

  constructor(session: Session, title: string, call: Call) {
    this.#session = session;
    this.#title = title;
    this.#call = call;
  }

  get isCancelled(): boolean {
    return this.#call.token.isCancellationRequested || this.#isCancelledByUser;
  }

  report(done: number, total: number): void {
    const percentage = total > 0 ? Math.min(Math.floor((100 * done) / total), 100) : 0;
    if (performance.now() - this.#startedAt < QUIET_MS || percentage === this.#percentage) return;
    this.#percentage = percentage;
    void (this.#reporter ??= this.#begin()).then((reporter) =>
      reporter?.report(percentage, `${done}/${total}`),
    );
  }

  end(): void {
    void this.#reporter?.then((reporter) => reporter?.done());
  }

  async #begin(): Promise<WorkDoneProgressReporter | undefined> {
    const given = this.#call.progress;
    if (given && !WorkDoneProgressReporter.isNullInstance(given)) {
      given.begin(this.#title, 0);
      return given;
    }
    const created = await this.#session.connection.window.createWorkDoneProgress().catch(() => undefined);
    created?.token.onCancellationRequested(() => (this.#isCancelledByUser = true));
    created?.begin(this.#title, 0, undefined, true);
    return created;
  }
}
