import type { Circuit, Cover, Cube } from "@logos-stream/mbd-core";
import { Run } from "@logos-stream/mbd-core/unstable";
import { CubeList } from "./cubes/cube_list.ts";
import type { Problem } from "./cubes/problem.ts";
import { type Space, spaceOf } from "./cubes/space.ts";
import { packCubes } from "./cubes/text.ts";
import { Functions } from "./diagram/functions.ts";

/** A cover on the way to the result may have this many cubes, however low the user's limit on the result. */
const WORKING_CUBES = 200_000;

/** Whether a point of `dontCare` is also in one of the other lists. */
function overlaps(dontCare: CubeList, others: CubeList, run: Run): boolean {
  const cube = dontCare.space.newCube();
  return dontCare.places().some((k) => run.timedOut || others.meeting(dontCare.read(k, cube)).length > 0);
}

/** A circuit with a phase for each output, in the forms that the methods need. Each is made on demand. */
export class Source {
  readonly circuit: Circuit;
  readonly space: Space;
  /** Per output, whether its complement is the function to cover. */
  readonly inverted: readonly boolean[];
  /** The most cubes in a cover on the way to the result. */
  readonly maxCubes: number;
  readonly #run: Run;
  #functions: Functions | undefined;

  /** Without `inverted`, a cover's outputs get the phases that it asks for or has, and others their own. */
  constructor(circuit: Circuit, run: Run, maxCubes: number, inverted?: readonly boolean[]) {
    const cover = circuit.kind === "cover" ? circuit : undefined;
    this.circuit = circuit;
    this.space = spaceOf(circuit);
    this.inverted = inverted ??
      circuit.outputs.map((_, k) => (cover?.invertWhenMinimizing ?? cover?.inverted)?.[k] ?? false);
    this.maxCubes = Math.max(maxCubes, WORKING_CUBES);
    this.#run = run;
  }

  /** The same source with other phases. */
  inPhases(inverted: readonly boolean[]): Source {
    return new Source(this.circuit, this.#run, this.maxCubes, inverted);
  }

  /** The same source with another limit on its diagram. */
  limitedTo(maxNodes: number): Source {
    return new Source(
      this.circuit,
      new Run({ ...this.#run.options, maxNodes }),
      this.maxCubes,
      this.inverted,
    );
  }

  /** The outputs as diagrams. */
  get functions(): Functions {
    return this.#functions ??= new Functions(this.circuit, this.#run, this.inverted);
  }

  /** The source's own rows as a problem, unless it would take a complement to make one of them. */
  listedProblem(): Problem | undefined {
    if (this.circuit.kind !== "cover" || this.circuit.rest === "on") return undefined;
    const { cubes, rest } = this.circuit, flipped = this.#flipped(this.circuit);
    const [on, dontCare] = [..."1-"].map((mark) => packCubes(this.space, cubes, mark));
    if (rest === "off") return flipped.length > 0 ? undefined : { on, dontCare };
    const off = packCubes(this.space, cubes, "0");
    if (overlaps(dontCare, CubeList.concat(on, off), this.#run)) return undefined;
    return {
      on: exchangeOutputs(on, off, flipped),
      off: exchangeOutputs(off, on, flipped),
      dontCare: new CubeList(this.space),
    };
  }

  /** The problem of which `on` is a cover. */
  problemAround(on: CubeList): Problem {
    return { on, dontCare: packCubes(this.space, this.dontCareRows(), "-") };
  }

  /** Rows with `-` for exactly the don't cares. */
  dontCareRows(): Cube[] {
    const { circuit } = this;
    if (circuit.kind === "network" && !circuit.dontCares) return [];
    if (circuit.kind !== "cover" || circuit.rest === "dont-care") {
      return this.functions.dontCareRows(this.maxCubes);
    }
    return circuit.cubes.filter(({ outputs }) => outputs.includes("-"))
      .map(({ inputs, outputs }) => ({ inputs, outputs: outputs.replace(/[01]/g, "~") }));
  }

  /** The outputs whose rows in the cover are for the other phase. */
  #flipped(cover: Cover): number[] {
    return this.inverted.flatMap((inverted, k) => inverted !== (cover.inverted?.[k] ?? false) ? [k] : []);
  }
}

/** The cubes of `other` for the given outputs, and those of `own` for the rest. */
export function exchangeOutputs(own: CubeList, other: CubeList, outputs: readonly number[]): CubeList {
  if (outputs.length === 0) return own;
  const { space } = own, exchanged = space.outputCube(outputs);
  return CubeList.concat(own.within(space.otherOutputs(exchanged)), other.within(exchanged));
}
