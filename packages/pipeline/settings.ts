import type { Library, RunOptions } from "@logos-stream/mbd-core";

/** The parsed command line. An option that was not given is missing, so the algorithm's default applies. */
export interface Settings extends RunOptions {
  from?: string;
  to?: string;
  output?: string;
  outDir?: string;
  jobs?: number;
  verify?: boolean;
  quiet?: boolean;
  strict?: boolean;
  top?: string;
  inputs?: number;
  missing?: "zero" | "dont-care";
  /** Already loaded. */
  library?: Library;
  /** The path of `--sdc`, and the file's content. */
  sdc?: string;
  sdcContent?: Uint8Array;
  /** Patterns for the cells that `library` has set apart. */
  dontUse?: string[];

  /** One of the command's choices. */
  method?: string;
  cost?: "nodes" | "plain" | "literals" | "ands" | "pla" | "luts";
  order?: string[];
  productOfSums?: boolean;
  phase?: "keep" | "best";
  singleOutput?: boolean;
  keepDontCares?: boolean;
  maxCubes?: number;
  maxInputs?: number;
  maxErrors?: number;
  minFanout?: number;
  minNodes?: number;
  lut?: number;
  mux?: boolean;
  goal?: "area" | "delay";
  maxLevels?: number;
  ignoreDontCares?: boolean;
  complete?: boolean;
  bits?: number;
  /** Each is `STATE=BITS`. */
  code?: string[];
  json?: boolean;
  byPosition?: boolean;
  relation?: "implements" | "compatible" | "identical";
  fix?: string;
  as?: string;
  cone?: string;
  port?: number;
}
