// Versions of libraries, ordered much as Maven orders them.

const QUALIFIERS = [
  /^(alpha|a)$/,
  /^(beta|b)$/,
  /^(milestone|m)$/,
  /^(rc|cr)$/,
  /^snapshot$/,
  /^(ga|final|release|)$/,
];

export function compareVersions(a: string, b: string): number {
  const [left, right] = [a, b].map((version) => version.toLowerCase().match(/\d+|[a-z]+/g) ?? []);
  for (let index = 0; index < Math.max(left.length, right.length); index++) {
    const order = compareParts(left[index] ?? "", right[index] ?? "");
    if (order !== 0) return order;
  }
  return 0;
}

/** A range such as `[1.2,2)`, or `1.+`, `latest.release` and their like. */
export function isDynamic(version: string): boolean {
  return /^[[(\]]|\+$|^latest\.|^(LATEST|RELEASE)$/.test(version);
}

export function satisfies(version: string, dynamic: string): boolean {
  if (dynamic.endsWith("+")) return version.startsWith(dynamic.slice(0, -1));
  const ranges = [...dynamic.replaceAll(" ", "").matchAll(/([[(\]])([^,[\]()]*)(?:,([^,[\]()]*))?([\])[])/g)];
  if (ranges.length === 0) return true;
  return ranges.some(([, open, low, high = low, close]) => {
    const isAbove = low === "" || compareVersions(version, low) >= (open === "[" ? 0 : 1);
    return isAbove && (high === "" || compareVersions(high, version) >= (close === "]" ? 0 : 1));
  });
}

function compareParts(a: string, b: string): number {
  const [isNumber, isOtherNumber] = [a, b].map((part) => /^\d/.test(part));
  if ((isNumber || a === "") && (isOtherNumber || b === "")) return Math.sign(Number(a) - Number(b));
  if (isNumber || isOtherNumber) return isNumber ? 1 : -1;
  const [rank, otherRank] = [a, b].map((part) => QUALIFIERS.findIndex((pattern) => pattern.test(part)));
  if (rank >= 0 && otherRank >= 0) return Math.sign(rank - otherRank);
  if (rank >= 0 || otherRank >= 0) return rank >= 0 ? -1 : 1;
  return a < b ? -1 : Number(a > b);
}
