import type { Option } from "@logos-stream/pipeline/unstable";
import { OFFERS, READING_OPTIONS, stageOptions } from "./pipe.ts";
import type { Options, Session, SourceFile, Stage } from "./session.ts";

type Fields = Record<string, unknown>;

function expect(holds: boolean, what: string): asserts holds {
  if (!holds) throw new TypeError(`expected ${what}`);
}

function checkFields(value: unknown): Fields {
  expect(typeof value === "object" && value !== null && !Array.isArray(value), "an object");
  return value as Fields;
}

function checkFile(value: unknown): SourceFile {
  const { name, text, binary } = checkFields(value);
  expect(typeof name === "string" && typeof text === "string", "a file");
  return binary ? { name, text, binary: true } : { name, text };
}

/** Options end up in a shell pipe for the user to copy, so only those that the page shows may pass. */
function checkOptions(value: unknown, offered: Option[]): Options {
  const options = checkFields(value);
  for (const [name, given] of Object.entries(options)) {
    const type = offered.find((option) => option.name === name)?.type;
    expect(
      type !== undefined && (type.kind === "flag" ? given === true : typeof given === "string"),
      "an option",
    );
  }
  return options as Options;
}

function checkStage(value: unknown): Stage {
  const { command, options } = checkFields(value);
  expect(typeof command === "string" && OFFERS.some((offer) => offer.command === command), "a command");
  const { mux, ...others } = checkFields(options);
  expect(mux === undefined || (mux === true && command === "map"), "a target");
  const stage = { command, options: options as Options };
  checkOptions(others, stageOptions(stage));
  return stage;
}

/**
 * A session from a link or from storage, which anybody may have changed.
 *
 * @throws {TypeError} If it is nothing that the page could have made.
 */
export function checkSession(value: unknown): Session {
  const { source, reading, stages, selected, library, view } = checkFields(value);
  expect(Array.isArray(stages), "stages");
  expect(typeof selected === "number" && [...stages.keys(), stages.length].includes(selected), "a step");
  return {
    source: checkFile(source),
    reading: checkOptions(reading, READING_OPTIONS),
    stages: stages.map(checkStage),
    selected,
    ...library === undefined ? {} : { library: checkFile(library) },
    ...typeof view === "string" ? { view } : {},
  };
}
