// TestNG.
import { type AnnotationUse, findAnnotation, stringsOf } from "../../model/annotations.ts";
import { isInterface, type MethodSymbol } from "../../model/symbols/symbol.ts";
import {
  type Candidate,
  type FoundTest,
  hierarchyOf,
  type Inspector,
  isInner,
  methodsOf,
  withoutOverridden,
} from "./candidate.ts";

const TEST = "org.testng.annotations.Test";
const NOT_A_TEST =
  /^org\.testng\.annotations\.((Before|After)(Suite|Test|Groups|Class|Method)|DataProvider|Factory|ObjectFactory)$/;

export function findTestNgTests(inspector: Inspector, { symbol }: Candidate): FoundTest[] {
  if (isInner(symbol)) return [];
  const methods = methodsOf(hierarchyOf(symbol)).filter((method) => testAnnotationOf(inspector, method));
  const onClass = findAnnotation(inspector.inheritedAnnotations(symbol), TEST);
  return withoutOverridden(methods, symbol).flatMap((method) => {
    const annotation = testAnnotationOf(inspector, method);
    const all = [...inspector.annotations(method), ...inspector.inheritedAnnotations(symbol)];
    // TestNG leaves these out altogether, where JUnit would report them as skipped.
    if (constantOf(annotation, "enabled") === false || findAnnotation(all, "org.testng.annotations.Ignore"))
      return [];
    const strings = (element: string): string[] => [
      ...stringsOf(annotation, element),
      ...stringsOf(onClass, element),
    ];
    const isRepeated = Number(constantOf(annotation, "invocationCount") ?? 1) > 1;
    return [
      {
        method,
        framework: "testng",
        kind: isRepeated || strings("dataProvider").some(Boolean) ? "template" : "single",
        tags: strings("groups"),
        dependsOn: { methods: strings("dependsOnMethods"), groups: strings("dependsOnGroups") },
      },
    ];
  });
}

/** `@Test` on a class makes tests of the public methods that it and its subclasses declare. */
function testAnnotationOf(inspector: Inspector, method: MethodSymbol): AnnotationUse | undefined {
  if (method.returnType.kind !== "void") return undefined;
  const annotations = inspector.annotations(method);
  const own = findAnnotation(annotations, TEST);
  if (own || !method.modifiers.has("public") || isInterface(method.owner)) return own;
  if (annotations.some((each) => each.names.some((name) => NOT_A_TEST.test(name)))) return undefined;
  return findAnnotation(inspector.inheritedAnnotations(method.owner), TEST);
}

function constantOf(annotation: AnnotationUse | undefined, element: string): unknown {
  const value = annotation?.values(element)[0];
  return value?.kind === "constant" ? value.value : undefined;
}
