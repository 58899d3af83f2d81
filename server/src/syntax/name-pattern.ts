/** Matches a whole name that is one of those listed, which are patterns with white space between them. */
export function oneOf(names: string): RegExp {
  return new RegExp(`^(?:${names.trim().split(/\s+/).join("|")})$`);
}
