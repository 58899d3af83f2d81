import type { ActionInput, Choice } from "@dovetail/shared/protocol";
import type { Settings } from "@dovetail/shared/settings";
import type { ChangeBuilder } from "../edit/change-builder.ts";
import type { Model } from "../model/model.ts";
import type { Style } from "../style/style.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import type { Span } from "../syntax/tree.ts";

export type { ActionInput, Choice, ParameterInput } from "@dovetail/shared/protocol";

export interface Action {
  /** Unique, and the action's heading in the manual. */
  readonly id: string;
  /** The LSP code action kind. */
  readonly kind: string;
  /** A sentence or two for the manual. */
  readonly description: string;
  readonly example: Example;
  /** Does it apply here? Asked of every action on every cursor move, so it looks at the syntax first. */
  offer(context: ActionContext): Offer | readonly Offer[] | undefined;
}

/** Published in the manual and run as a test. */
export interface Example {
  /** Java source with the selection between `«` and `»`. Further files start with a `//// Path.java` line. */
  readonly before: string;
  readonly after: string;
  /** The title of the offer to take, where it is not the first. */
  readonly title?: string;
}

export interface ActionContext {
  readonly file: SourceFile;
  /** Empty for a bare cursor. */
  readonly selection: Span;
  readonly model: Model;
  readonly settings: Settings;
  /** The file's conventions (`final`, `var`, prefixes). Computed on first use: read it in `edit`. */
  readonly style: Style;
  /** False when the editor asks by itself, for its light bulb. */
  readonly isInvoked: boolean;
  /** The kinds that the menu is limited to, as by "Source Action"; empty for the whole menu. */
  readonly askedKinds: readonly string[];
}

export type Offer = AvailableOffer | RefusedOffer;

interface OfferHeading {
  readonly title: string;
  /** What the offer acts on. The menu puts smaller targets first. */
  readonly target: Span;
  /** The action's kind with a suffix, where offers of one action differ in kind. */
  readonly kind?: string;
}

export interface AvailableOffer extends OfferHeading {
  /** Why the edit may change behaviour. The offer is refused with it, unless `dovetail.offerRisky` is on. */
  readonly risk?: string;
  /** The edit asks a question, so it runs as a command and never ahead of the user's choice. */
  readonly asks?: boolean;
  /** The edit searches the project, so it is not computed merely to fill a menu. */
  readonly searchesProject?: boolean;
  /** Shown only to clients with pickers and to commands that pass `input`; others get concrete offers. */
  readonly needsPicker?: boolean;
  /** With `needsPicker`: in no menu at all, since only `input` can say what to do. */
  readonly isCommandOnly?: boolean;
  readonly fileOperations?: readonly ("create" | "rename" | "delete")[];
  /** What changes? Asked only when chosen. May throw a Refusal. */
  edit(change: ChangeBuilder, request: EditRequest): void | Promise<void>;
}

/** An action that the user evidently wants, but that is unsafe. */
export interface RefusedOffer extends OfferHeading {
  readonly refusal: string;
}

export interface EditRequest {
  readonly input: ActionInput;
  /** One of the choices: the one that `input.target` names, else the user's. Refuses when dismissed. */
  chooseOne<T extends Choice>(question: string, choices: readonly T[]): Promise<T>;
  /** Those that `input.members` names, else the user's pick, else (no picker) the preselected ones. */
  chooseMany<T extends Choice>(question: string, choices: readonly T[]): Promise<readonly T[]>;
  /** Call between the steps of long work: reports progress, yields, and throws when cancelled. */
  readonly checkpoint: (done: number, total: number) => Promise<void>;
}
