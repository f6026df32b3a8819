import type { InputError, Library } from "@logos-stream/mbd-core";
import type { Format } from "./format.ts";

/** Options for {@linkcode parseDesigns} and {@linkcode DesignParseStream}. */
export interface ParseOptions {
  /**
   * The file's name, for messages and for naming a design that does not name itself.
   *
   * @default {"<input>"}
   */
  file?: string;
  /** The format. Without it, each design is recognised by its content. */
  format?: Format;
  /**
   * Turns warnings into errors.
   *
   * @default {false}
   */
  strict?: boolean;
  /** The top BLIF model or Verilog module. The whole input is then one design. */
  top?: string;
  /** How many columns are inputs, in a truth table that has no dividing column. */
  inputs?: number;
  /**
   * The value of the input combinations that a truth table leaves out. Giving it silences their warning.
   *
   * @default {"zero"}
   */
  missing?: "zero" | "dont-care";
  /** The cells that netlists may name. */
  library?: Library;
  /**
   * Fetches a file that the file `from` names, by BLIF's `.search` or Liberty's `include_file`. It gives the
   * same `file` however a name is spelt, and throws an `InputError` if there is none.
   */
  include?: (name: string, from: string) => { file: string; content: Uint8Array | string };
  /** Receives each warning, which begins with its file and line. */
  onWarning?: (message: string) => void;
  /**
   * Receives the error of a bad design, which is otherwise thrown. Reading then goes on with the next design
   * in PLA, BLIF, MBD, KISS2 and JSON, and ends in the other formats.
   */
  onError?: (error: InputError) => void;
}

/** Options for {@linkcode stringifyDesign} and {@linkcode DesignStringifyStream}. */
export interface StringifyOptions {
  /** The format. Without it, a cover is PLA, a diagram MBD, a network BLIF and a machine KISS2. */
  format?: Format;
  /** Receives a warning for whatever the format cannot hold. */
  onWarning?: (message: string) => void;
}

/** How a writer reports what it cannot keep. */
export type Warn = (message: string) => void;
