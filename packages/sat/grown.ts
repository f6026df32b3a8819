/** A copy of `array` with room for at least `length` items. Doubling keeps appends linear overall. */
export function grown<T extends Int8Array | Uint8Array | Int32Array | Float64Array>(
  array: T,
  length: number,
): T {
  const copy = new (array.constructor as new (length: number) => T)(Math.max(length, 2 * array.length));
  copy.set(array);
  return copy;
}
