import { isShared } from "@logos-stream/mbd-core/unstable";

/** A worker keeps this many shared values, and forgets the one that was used longest ago. */
const KEPT = 8;

/** A request without its shared values, which stand in the fields of its fields: of a task, or of settings. */
export interface Parcel<T> {
  body: T;
  /** Where each shared value belongs. The value itself comes along only if the worker lacks it. */
  holes: { field: string; key: string; id: number; value?: object }[];
  forget: number[];
}

type Fields = Record<string, Record<string, unknown>>;

function isPlainObject(value: unknown): boolean {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

/** The pool's record of the shared values that one worker holds. */
export class Sender {
  /** In order of last use. */
  readonly #ids = new Map<object, number>();
  #nextId = 0;

  pack<T extends object>(request: T): Parcel<T> {
    const body = { ...request } as Fields;
    const parcel: Parcel<T> = { body: body as T, holes: [], forget: [] };
    for (const [field, holder] of Object.entries(body)) {
      if (!isPlainObject(holder)) continue;
      for (const [key, value] of Object.entries(holder)) {
        if (!isShared(value)) continue;
        const known = this.#ids.get(value);
        const id = known ?? this.#nextId++;
        this.#ids.delete(value);
        this.#ids.set(value, id);
        parcel.holes.push({ field, key, id, value: known === undefined ? value : undefined });
        body[field] = { ...body[field], [key]: undefined };
      }
    }
    for (const [value, id] of this.#ids) {
      if (this.#ids.size <= KEPT) break;
      this.#ids.delete(value);
      parcel.forget.push(id);
    }
    return parcel;
  }
}

/** A worker's shared values. It must unpack every parcel, in order. */
export class Receiver {
  readonly #values = new Map<number, object>();

  unpack<T>({ body, holes, forget }: Parcel<T>): T {
    for (const { field, key, id, value } of holes) {
      if (value) this.#values.set(id, value);
      (body as Fields)[field][key] = this.#values.get(id);
    }
    for (const id of forget) this.#values.delete(id);
    return body;
  }
}
