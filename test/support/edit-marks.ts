/** The two sides of a sample in which `[old>>new]` stands for text that changes. */
export function beforeAndAfter(sample: string): [before: string, after: string] {
  const side = (group: string) => sample.replace(/\[([^[\]]*?)>>([^[\]]*)\]/g, group);
  return [side("$1"), side("$2").replace(/[«»]/g, "")];
}
