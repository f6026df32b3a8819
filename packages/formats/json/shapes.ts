/**
 * Checks of parsed JSON. Each returns its value with a type, or throws an error that gives the value's path.
 *
 * @module
 */

/** A value does not have the shape that its place needs. */
export class ShapeError extends Error {}

export type Shape<T> = (value: unknown, path: string) => T;

export function satisfying<T>(expected: string, test: (value: unknown) => boolean): Shape<T> {
  return (value, path) => {
    if (test(value)) return value as T;
    throw new ShapeError(`${path} must be ${expected}`);
  };
}

export function text(): Shape<string> {
  return satisfying("a string", (value) => typeof value === "string");
}

export function flag(): Shape<boolean> {
  return satisfying("true or false", (value) => typeof value === "boolean");
}

export function amount(): Shape<number> {
  return satisfying("a number", Number.isFinite);
}

export function integer(least: number, most: number): Shape<number> {
  const isWithin = (value: unknown): boolean =>
    Number.isInteger(value) && Number(value) >= least && Number(value) <= most;
  return satisfying(`a whole number from ${least} to ${most}`, isWithin);
}

export function oneOf<const T>(...choices: T[]): Shape<T> {
  return satisfying(`one of ${JSON.stringify(choices)}`, (value) => choices.includes(value as T));
}

/** A string over an alphabet, which must end in its `-`. */
export function marks(alphabet: string, length?: number): Shape<string> {
  const stray = new RegExp(`[^${alphabet}]`);
  return satisfying(
    `a string of ${length === undefined ? "" : `${length} of `}the marks ${alphabet}`,
    (value) => typeof value === "string" && value.length === (length ?? value.length) && !stray.test(value),
  );
}

export function optional<T>(shape: Shape<T>): Shape<T | undefined> {
  return (value, path) => value === undefined ? undefined : shape(value, path);
}

/** An array, of exactly `length` items if that is given. */
export function list<T>(
  item: (value: unknown, path: string, index: number) => T,
  length?: number,
): Shape<T[]> {
  return (value, path) => {
    if (!Array.isArray(value) || value.length !== (length ?? value.length)) {
      throw new ShapeError(`${path} must be an array${length === undefined ? "" : ` of ${length}`}`);
    }
    return value.map((element, k) => item(element, `${path}[${k}]`, k));
  };
}

/** An object's named fields, without any others. */
export function fields<T extends object>(shapes: { [Key in keyof T]-?: Shape<T[Key]> }): Shape<T> {
  const keys = Object.keys(shapes) as (keyof T & string)[];
  return (value, path) => {
    if (typeof value !== "object" || value === null) {
      throw new ShapeError(`${path || "a design"} must be an object`);
    }
    const checked = {} as T;
    for (const key of keys) {
      const field = shapes[key]((value as T)[key], path ? `${path}.${key}` : key);
      if (field !== undefined) checked[key] = field;
    }
    return checked;
  };
}

export function ensure(condition: unknown, cause: string | undefined): asserts condition {
  if (!condition) throw new ShapeError(cause);
}
