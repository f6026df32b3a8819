// The commands of ABC that a script may use besides those that read and write. Any other might change what the
// result means, and is refused.

const words = (text: string): string[] => text.trim().split(/\s+/);

/** What a netlist is made of. */
export type Technology = "luts" | "cells" | "sums";

/** The commands that map. The last of a script says what the result is made of. */
export const MAPPERS: ReadonlyMap<string, Technology> = new Map<string, Technology>([
  ...words("if &if &jf &kf &lf &mf fpga").map((name) => [name, "luts"] as const),
  ...words("map amap emap &nf").map((name) => [name, "cells"] as const),
  ["cover", "sums"],
]);

/** With one of these flags, `if` and `&if` restructure a graph and map nothing. */
export const RESTRUCTURING_FLAGS: string[] = ["-g", "-x", "-y"];

/** The commands whose `-D` is the delay to meet. */
export const TIMED: ReadonlySet<string> = new Set(words("if &if map emap &nf upsize dnsize retime"));

/** They keep the design's behaviour, so our own flow stands in for them all. */
const OPTIMIZERS = words(`
  strash st balance b rewrite rw rwz refactor rf rfz resub rs rsz drw drf dc2 dch dchoice irw iresyn
  resyn resyn2 resyn2a resyn2rs resyn3 compress compress2 compress2rs choice choice2 share
  fraig ifraig dfraig fraig_store fraig_restore fraig_clean fraig_sweep csweep sweep cleanup
  scorr lcorr ssweep scleanup dretime retime
  collapse renode multi eliminate fx sop aig bdd logic unmap
  mfs mfs2 mfs3 lutpack lutmin speedup
  topo buffer unbuffer addbuffs upsize dnsize dress
  &get &put &st &b &dc2 &dc3 &dc4 &dch &syn2 &syn3 &syn4 &synch2 &sopb &dsdb &blut &fraig &sweep &scorr &lcorr
  &scl &mfs &mfsd &unmap &save &load &deepsyn &resub &reshape &speedup &edge
`);

/** They report, check or set a preference, and leave the design alone. */
const OBSERVERS = words(`
  time set unset ps print_stats print_gates print_fanio print_level print_io print_latch print_library print_lut
  stime check cec dsec &cec &ps &verify
`);

/** The commands that need nothing done. */
export const PASSED_OVER: ReadonlySet<string> = new Set([...OPTIMIZERS, ...OBSERVERS]);
