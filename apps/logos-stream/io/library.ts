import { InputError, type Library } from "@logos-stream/mbd-core";

/** The library that `--library` names. */
export function loadLibrary(path: string, _onWarning: (message: string) => void): Promise<Library> {
  throw new InputError(`${path}: cell libraries cannot be read yet`);
}
