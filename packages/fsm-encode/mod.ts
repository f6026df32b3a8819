/**
 * State minimization and state assignment for symbolic machines.
 *
 * @module
 */
export {
  reduce,
  type ReduceMethod,
  type ReduceOptions,
  type ReduceStats,
  ReduceStream,
} from "./reduce/reduce.ts";
export {
  encode,
  type EncodeMethod,
  type EncodeOptions,
  type EncodeResult,
  type EncodeStats,
  EncodeStream,
} from "./encode/encode.ts";
export {
  type CodeConstraints,
  type ConstrainedCodes,
  satisfyConstraints,
  type SatisfyOptions,
} from "./asstuce/constraints.ts";
