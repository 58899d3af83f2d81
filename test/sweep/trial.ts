// Tries every action of one family at one site.
import { type CodeAction, ErrorCodes, ResponseError } from "vscode-languageserver/node";
import type { Client, Edit } from "./client.ts";
import { applyEdit, changedFiles, positionAt, rangeAt, type Texts } from "./edits.ts";
import { belongsTo, type Family } from "./families.ts";
import type { Fault, Project, Site } from "./project.ts";

/** What came of one action. */
export interface Attempt {
  readonly title: string;
  /** The files that it changed or made, if it brought an edit. */
  readonly changes?: Texts;
  /** Why it brought none, though it was offered. */
  readonly withdrawal?: string;
  readonly faults: readonly Fault[];
}

export interface Trial {
  readonly family: Family;
  readonly site: Site;
  readonly attempts: readonly Attempt[];
}

interface Offer {
  readonly title: string;
  fetch(): Promise<Edit>;
}

/** Whether some edit compiles and keeps behaviour. */
export function isServed({ attempts }: Trial): boolean {
  return attempts.some(({ changes, faults }) => changes && faults.every(({ kind }) => kind === "style"));
}

export async function trySite(client: Client, project: Project, family: Family, site: Site): Promise<Trial> {
  const text = project.textOf(site.file);
  let offers: Offer[];
  try {
    offers =
      family.kind === "rename" ? renames(client, text, site) : await actions(client, text, family, site);
  } catch (error) {
    return { family, site, attempts: [crash("codeAction", error)] };
  }
  const attempts: Attempt[] = [];
  for (const offer of offers) attempts.push(await attempt(client, project, offer, family, site));
  return { family, site, attempts };
}

/** Why a site was not served. Asks again for the family's kind alone, as a user who wants it would. */
export async function whyNotServed(client: Client, project: Project, trial: Trial): Promise<string> {
  const { family, site, attempts } = trial;
  const [first] = attempts;
  if (first)
    return first.withdrawal === undefined
      ? `fault: ${first.faults[0].kind}`
      : `withdrawn: ${first.withdrawal}`;
  if (family.kind === "rename") return "the new name is the old one";
  const range = rangeAt(project.textOf(site.file), site);
  const listed = await client.actions(site.file, range, family.kind).catch((): CodeAction[] => []);
  const [action] = listed.filter((each) => belongsTo(each, family, client.options.server.isPeer));
  if (!action) return "not offered";
  return action.disabled ? `disabled: ${action.disabled.reason}` : "offered only when asked for by kind";
}

async function actions(client: Client, text: string, family: Family, site: Site): Promise<Offer[]> {
  const listed = await client.actions(site.file, rangeAt(text, site));
  const enabled = listed.filter(
    (each) => !each.disabled && belongsTo(each, family, client.options.server.isPeer),
  );
  const byTitle = new Map(enabled.map((action) => [action.title, action]));
  return [...byTitle].map(([title, action]) => ({ title, fetch: () => client.editOf(action) }));
}

/** Every other rename asks for a name that the file uses already: it must stay right or be refused. */
function renames(client: Client, text: string, site: Site): Offer[] {
  const taken = [...text.matchAll(/\b(?:int|long|boolean|String|void) ([a-z]\w*)/g)].map((match) => match[1]);
  const clashing = site.index % 2 === 1 ? taken[site.index % taken.length] : undefined;
  const newName = site.kind === "class" ? "RenamedType" : (clashing ?? "renamedThing");
  if (text.startsWith(newName, site.start)) return [];
  const fetch = (): Promise<Edit> => client.rename(site.file, positionAt(text, site.start), newName);
  return [{ title: `Rename to ${newName}`, fetch }];
}

async function attempt(
  client: Client,
  project: Project,
  offer: Offer,
  family: Family,
  site: Site,
): Promise<Attempt> {
  const { title } = offer;
  let after: Texts;
  try {
    client.lastMessage = undefined;
    after = applyEdit(project.texts, await offer.fetch());
  } catch (error) {
    // An internal error, a dead server or a malformed edit is a crash. jdt.ls refuses with internal errors.
    if (!(error instanceof ResponseError)) return crash(title, error);
    if (error.code === ErrorCodes.InternalError && !client.options.server.isPeer) return crash(title, error);
    return { title, withdrawal: error.message, faults: [] };
  }
  const changed = changedFiles(project.texts, after);
  if (changed.length === 0) return { title, withdrawal: client.lastMessage ?? "changed nothing", faults: [] };
  const changes = new Map(changed.map((file) => [file, after.get(file) ?? ""]));
  return { title, changes, faults: await project.faultsOf(after, family, site) };
}

function crash(title: string, error: unknown): Attempt {
  return { title, faults: [{ kind: "crash", what: error instanceof Error ? error.message : String(error) }] };
}
