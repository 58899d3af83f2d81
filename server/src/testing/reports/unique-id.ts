// The JUnit Platform's ids: `[engine:junit-jupiter]/[class:shop.CartTest]/[test-factory:prices()]/[dynamic-test:#2]`.

export interface UniqueId {
  /** Jupiter's, with the `@Nested` classes after a `$`. */
  readonly className: string | undefined;
  /** The class that the vintage engine was started on. */
  readonly runner: string | undefined;
  /** Which case of its method this is, or stands in, from 1. */
  readonly iteration: number | undefined;
}

export function parseUniqueId(text: string): UniqueId {
  const segments = [...text.matchAll(/\[([\w-]+):([^\]]*)\]/g)];
  const valuesOf = (...types: string[]): string[] =>
    segments.filter(([, type]) => types.includes(type)).map(([, , value]) => value);
  const [iteration] = valuesOf("test-template-invocation", "dynamic-container", "dynamic-test");
  return {
    className:
      valuesOf("class", "class-template", "nested-class", "nested-class-template").join("$") || undefined,
    runner: valuesOf("runner")[0],
    iteration: iteration ? Number(iteration.slice(1)) : undefined,
  };
}
