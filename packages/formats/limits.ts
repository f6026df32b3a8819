/** Inputs, outputs or latches of one design, and bits of one Verilog vector. */
export const MAX_PORTS = 1_000_000;

/** Signals of one netlist after flattening: twenty times EPFL's largest circuit, and within V8's heap. */
export const MAX_SIGNALS = 5_000_000;

/** Nodes of one diagram, which cost 12 bytes each. */
export const MAX_DIAGRAM_NODES = 100_000_000;

/** Bytes of one line, well below the longest string that an engine can hold. */
export const MAX_LINE_BYTES = 128 * 1024 * 1024;

/** Levels of parentheses or of hierarchy. Only these are read by recursion. */
export const MAX_NESTING = 500;

/** Inputs of a truth table that lists every combination: about what a spreadsheet holds. */
export const MAX_TABLE_INPUTS = 20;

/**
 * Bits that Verilog's declarations and expressions may expand to, and how many more each operand allows. Without
 * this, a few bytes of replication could ask for any amount of work.
 */
export const MAX_EXPANDED_BITS = 4_000_000;
export const EXPANDED_BITS_PER_OPERAND = 256;
