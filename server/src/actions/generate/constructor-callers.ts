// What a new constructor does to the code that creates instances already.
import type { ChangeBuilder } from "../../edit/change-builder.ts";
import { directSubclassesOf } from "../../model/references/hierarchy.ts";
import { findReferences } from "../../model/references/references.ts";
import { findMethods } from "../../model/symbols/members.ts";
import { isStatic } from "../../model/symbols/symbol.ts";
import { isSubclass } from "../../model/types/supertypes.ts";
import { annotationsOf } from "../../syntax/nodes.ts";
import type * as tree from "../../syntax/tree.ts";
import { findAll } from "../../syntax/walk.ts";
import type { EditRequest } from "../action.ts";
import type { Site } from "./site.ts";

/** Frameworks create classes with these annotations through the constructor that takes nothing. */
const CREATED_BY_REFLECTION = /^(?:Entity|Embeddable|MappedSuperclass|XmlRootElement|XmlType|WebServlet)$/;

/**
 * Has the checks see to it that no call turns to a new overload, and tells whether anything may create an
 * instance at all.
 */
export async function guardCallers(
  site: Site,
  change: ChangeBuilder,
  request: EditRequest,
): Promise<boolean> {
  const { context, symbol, body } = site;
  const { model } = context;
  const { names, doubts } = await findReferences(model, [symbol], (...step) => request.checkpoint(...step));
  const creations = names.flatMap((name) => creationBy(name) ?? []);
  const subclasses = directSubclassesOf(model, symbol);
  if (symbol.constructors.some(({ declaration }) => declaration)) {
    const bodies = subclasses.flatMap(({ declaration }) =>
      declaration?.kind === "ClassDeclaration" ? declaration.body : [],
    );
    const constructors = bodies.flatMap(({ members }) =>
      members.filter((each) => each.kind === "MethodDeclaration" && !each.resultType),
    );
    const invocations = constructors.flatMap((each) => findAll(each, "ConstructorInvocation"));
    for (const call of [...creations, ...invocations]) change.verify(call);
  }
  // With a second constructor `A::new` is no longer exact, and may stop telling overloads apart (JLS 15.13.1).
  for (const creation of creations) if (creation.kind === "MethodReference") change.verify(creation);
  const uses = creations.length + subclasses.length + body.constants.length + doubts.length;
  return uses > 0 || isCreatedUnseen(site);
}

/** `new A()`, `A::new`, `A.class` for reflection, or a module's `provides ... with A`. */
function creationBy({ parent }: tree.SimpleName): tree.Node | undefined {
  const user =
    parent?.kind === "ClassType" || parent?.kind === "FieldAccess" || parent?.kind === "QualifiedName"
      ? parent.parent
      : parent;
  switch (user?.kind) {
    case "ClassInstanceCreation":
    case "ClassLiteral":
    case "ModuleDirective":
      return user;
    case "MethodReference":
      return user.name.text === "new" ? user : undefined;
    default:
      return undefined;
  }
}

function isCreatedUnseen({ symbol, body }: Site): boolean {
  const annotations = body.parent?.kind === "ClassDeclaration" ? annotationsOf(body.parent) : [];
  return (
    annotations.some(({ type }) => CREATED_BY_REFLECTION.test(type.name.text)) ||
    isSubclass(symbol, "java.io.Externalizable") ||
    findMethods(symbol, "main").some((each) => !isStatic(each))
  );
}
