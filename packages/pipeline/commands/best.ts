import { networkToAig } from "@logos-stream/aig/unstable";
import { networkStats } from "@logos-stream/decompose/stats";
import { type Design, InputError, LimitError, type Network, toNetwork } from "@logos-stream/mbd-core";
import { cellUsage, counted, diagramSize, isWire, MUX_CELL } from "@logos-stream/mbd-core/unstable";
import { verify } from "@logos-stream/verify";
import { describeVerdict } from "@logos-stream/verify/unstable";
import type { Choice, Entry } from "../command.ts";
import type { Settings } from "../settings.ts";
import { missedLevels } from "./levels.ts";

/** What decides between designs. */
interface Score {
  size: number;
  /** By the cells' delays, or else in levels. */
  delay: number;
  levels: number;
}

/** A way to count size. */
interface Measure {
  unit: string;
  /** Nothing for a design that is not of this sort, and so does not compete. */
  scoreOf(design: Design): Score | undefined;
}

function flat(size: number): Score {
  return { size, delay: 0, levels: 0 };
}

function ofNetworks(unit: string, sizeOf: (network: Network) => number | undefined): Measure {
  return {
    unit,
    scoreOf(design): Score | undefined {
      const size = design.kind === "network" ? sizeOf(design) : undefined;
      if (size === undefined || design.kind !== "network") return undefined;
      const { levels } = networkStats(design);
      return { size, levels, delay: cellUsage(design, design.inputs.length).delay || levels };
    },
  };
}

/** A measure that any circuit has, as a network. */
function ofCircuits(unit: string, sizeOf: (network: Network) => number): Measure {
  const { scoreOf } = ofNetworks(unit, sizeOf);
  return { unit, scoreOf: (design) => design.kind === "machine" ? undefined : scoreOf(toNetwork(design)) };
}

function ofCells(unit: string, name?: string): Measure {
  return ofNetworks(unit, (network) => {
    const isMapped = network.nodes.every((node) =>
      isWire(node) || node.cell && (name ?? node.cell.name) === node.cell.name
    );
    return isMapped ? cellUsage(network, network.inputs.length).area : undefined;
  });
}

function ofLuts(unit: string, lutSize: number): Measure {
  return ofNetworks(
    unit,
    (network) =>
      network.nodes.every(({ fanins }) => fanins.length <= lutSize) ? networkStats(network).nodes : undefined,
  );
}

const ANDS = ofCircuits("AND gate", (network) => networkToAig(network).andCount);
const LITERALS = ofCircuits("factored literal", (network) => networkStats(network).factoredLiterals);
const AREA = ofCells("area unit");
const BY_KIND: Record<Design["kind"], Measure> = {
  network: ofLuts("node", Infinity),
  cover: {
    unit: "cube",
    scoreOf: (design) => design.kind === "cover" ? flat(design.cubes.length) : undefined,
  },
  diagram: {
    unit: "node",
    scoreOf: (design) => design.kind === "diagram" ? flat(diagramSize(design).nodes) : undefined,
  },
  machine: {
    unit: "state",
    scoreOf: (design) => design.kind === "machine" ? flat(design.states.length) : undefined,
  },
};

/** The measure that the options name. Without any, it is the one that suits the last design. */
function measureFor(last: Design, { cost, lut, mux }: Settings): Measure {
  if ([cost, lut, mux].filter(Boolean).length > 1) {
    throw new InputError("give one of --cost, --lut and --mux");
  }
  if (cost) return cost === "ands" ? ANDS : LITERALS;
  if (lut) return ofLuts("LUT", lut);
  if (mux) return ofCells("cell", MUX_CELL.name);
  if (last.kind !== "network") return BY_KIND[last.kind];
  if (last.nodes.some(({ cell }) => cell)) return AREA;
  return last.nodes.every(({ fanins, cubes }) => fanins.length <= 2 && cubes.length <= 1)
    ? ANDS
    : BY_KIND.network;
}

/** Negative if `a` is better. A missed limit on levels counts first. */
function compareScores(a: Score, b: Score, { goal, maxLevels = Infinity }: Settings): number {
  const miss = Math.max(0, a.levels - maxLevels) - Math.max(0, b.levels - maxLevels);
  return miss ||
    (goal === "delay" ? a.delay - b.delay || a.size - b.size : a.size - b.size || a.delay - b.delay);
}

/** `logos-stream best`: proves that every design implements the first, and picks the best. The earliest wins a tie. */
export function choose([first, ...others]: Entry[], settings: Settings): Choice {
  const { unit, scoreOf } = measureFor((others.at(-1) ?? first).design, settings);
  const scored = [first, ...others].map((entry) => ({ ...entry, score: scoreOf(entry.design) }));
  const [winner] = scored.filter(({ score }) => score).sort((a, b) =>
    compareScores(a.score!, b.score!, settings)
  );
  if (!winner) throw new InputError(`none of the designs can be measured in ${unit}s`);
  for (const { subject, design } of others) {
    const found = verify(first.design, design, settings);
    if (found.verdict === "different") {
      return {
        difference: `${subject} does not implement ${first.subject}: ${describeVerdict(found).trimEnd()}`,
      };
    }
    if (found.verdict === "undecided") {
      throw new LimitError(
        `could not prove that ${subject} implements ${first.subject}; see --effort and --time-limit`,
      );
    }
  }
  const { size, levels } = winner.score!;
  return {
    design: winner.design,
    summary: `${winner.subject} is the best of ${scored.length}: ${counted(Number(size.toFixed(3)), unit)}`,
    warnings: scored.slice(1).filter(({ score }) => !score)
      .map(({ subject }) => `${subject} cannot be measured in ${unit}s, and does not compete`),
    missed: missedLevels(levels, settings),
  };
}
