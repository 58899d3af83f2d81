// The terms in which the JDK's methods are described.

/** Besides this, a method reads the arrays and collections that it is given, and runs the functions. */
export interface Behaviour {
  /** What is done to the state of the receiver, or of a static method's first argument. */
  readonly state?: "read" | "write";
  /** What is done to arguments of any type: `equals`, `hashCode` or `compareTo`; or `toString`. Else they are kept. */
  readonly arguments?: "compared" | "printed";
  /** The same, for the elements of the receiver or of the first argument. */
  readonly elements?: "compared" | "printed";
  /** It compares the keys that a `Function` among its arguments returns. */
  readonly comparesKeys?: true;
  /** "onNull" and "onNegative" are accidents too: a null argument, and a negative first one. */
  readonly throws?: "onNull" | "onNegative" | "byAccident" | "onPurpose";
  /** The one exception that it throws on purpose, where that is worth knowing. */
  readonly exception?: string;
  /** The index of an argument that may be null, whatever its type and `throws` say. */
  readonly takesNull?: number;
  /** Every so many arguments there is a key, and it throws if two keys are equal. */
  readonly keyStep?: 1 | 2;
  /** The index of the array that it writes to. */
  readonly fills?: number;
  readonly creates?: true;
  /** Its result is the receiver, or an object that shares no changing state with another. */
  readonly returns?: "this" | "new";
  readonly mayReturnNull?: true;
  /** Its result runs the functions later. They count here, so the result has to be used on the spot. */
  readonly isLazy?: true;
  readonly isOutside?: true;
  /** It goes by the default locale. */
  readonly isLocalized?: true;
  /** What it reads besides its receiver and arguments, such as a setting of the whole program. */
  readonly reads?: "foreign" | "text" | "memory" | "heap";
}

export const PURE: Behaviour = {};
export const FALLIBLE: Behaviour = { throws: "byAccident" };
export const CHECK: Behaviour = { throws: "onPurpose" };
export const NEW: Behaviour = { creates: true };
export const COMPARES: Behaviour = { arguments: "compared" };
export const PRINTS: Behaviour = { arguments: "printed" };
export const READS: Behaviour = { state: "read" };
export const WRITES: Behaviour = { state: "write", throws: "byAccident" };
export const FINDS: Behaviour = { state: "read", arguments: "compared" };
/** Sorted and immutable collections reject a null. */
export const LOOKS_UP: Behaviour = { ...FINDS, throws: "onNull", takesNull: 1 };
export const FILLS: Behaviour = { fills: 2, throws: "byAccident" };
export const FRESH: Behaviour = { creates: true, returns: "new" };
export const SETTING: Behaviour = { reads: "foreign" };
export const PARSES: Behaviour = { throws: "onPurpose", exception: "java.lang.NumberFormatException" };
export const LAZY: Behaviour = { isLazy: true, creates: true };
export const BY_KEY: Behaviour = { ...LAZY, comparesKeys: true };
export const OUTSIDE: Behaviour = { isOutside: true };
export const NULLABLE: Behaviour = { mayReturnNull: true };

/** `System.out` and `System.err`. Another stream may write to an object of the project. */
export const CONSOLE: Behaviour = { ...PRINTS, ...OUTSIDE };
