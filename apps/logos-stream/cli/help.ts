import { type Command, COMMANDS, FORMAT_NAMES, type Option } from "@logos-stream/pipeline/unstable";

/** Descriptions start in this column; a longer label gets a line of its own. */
const LABEL_WIDTH = 26;

function row(label: string, description: string, width = LABEL_WIDTH): string {
  if (label.length < width - 1) return `  ${label.padEnd(width)}${description}`;
  return `  ${label}\n  ${" ".repeat(width)}${description}`;
}

function optionRow({ name, short, type, value, help, default: usual }: Option): string {
  const shown = value ?? (type.kind === "choice" ? type.choices.join("|") : "");
  const label = `${short ? `-${short}, ` : ""}--${name} ${shown}`.trimEnd();
  return row(label, usual ? `${help} (default: ${usual})` : help);
}

function section(title: string, lines: string[]): string {
  return lines.length > 0 ? `\n${title}:\n${lines.join("\n")}\n` : "";
}

const FORMATS_LINE = `  ${FORMAT_NAMES.join(" ").replace(" latex ", "\n  and, only to write: latex ")}`;

export function generalHelp(): string {
  return "Logic synthesis as a stream: truth tables, netlists and state machines in; small netlists out.\n\n" +
    "Usage: logos-stream COMMAND [FILE...] [OPTIONS]\n\n" +
    "With no file, a command reads standard input and recognises the format by content.\n" +
    section("Commands", COMMANDS.map(({ name, help }) => row(name, help, 14))) +
    section("Formats", [FORMATS_LINE]) +
    section("Examples", [
      "  cat f.pla | logos-stream reorder | logos-stream map",
      "  logos-stream minimize table.csv --to eqn",
      "  logos-stream encode m.kiss2 | logos-stream map --verify -o m.v",
    ]) +
    section("Exit status", [
      "  0 done or equivalent, 1 not equivalent, 2 bad input or usage,",
      "  3 a limit was reached with no result, 4 a timing constraint was missed,",
      "  70 a fault in logos-stream, 130 interrupted",
    ]) +
    '\n"logos-stream COMMAND --help" gives a command\'s options.\n';
}

export function commandHelp({ name, operands, help, options, common, examples }: Command): string {
  return `${help}.\n\nUsage: logos-stream ${name} ${operands && `${operands} `}[OPTIONS]\n` +
    section("Options", options.map(optionRow)) +
    section("Common options", common.map(optionRow)) +
    section("Formats", common.some(({ value }) => value === "FORMAT") ? [FORMATS_LINE] : []) +
    section("Examples", examples.map((example) => `  logos-stream ${name} ${example}`));
}
