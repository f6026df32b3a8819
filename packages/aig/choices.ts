import type { Aig } from "./aig.ts";

/**
 * A graph that holds several structures for one function, among which a mapper chooses (Chatterjee and
 * others, 2006).
 *
 * Equal nodes form a class. Its head is the only member that outputs and other nodes use, and has the
 * highest number in the class. So one pass in node order meets a head after all of its alternatives.
 */
export interface ChoiceAig {
  aig: Aig;
  /**
   * Per node, the literal of the next member of its class, or 0 at the end of the list. The literal has
   * the function of the class's head.
   */
  nextChoice: Int32Array;
}
