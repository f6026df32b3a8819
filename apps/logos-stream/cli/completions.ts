import { InputError } from "@logos-stream/mbd-core";
import { type Command, COMMANDS, type Option, optionsOf, SHELLS } from "@logos-stream/pipeline/unstable";

function spellings({ name, short }: Option): string[] {
  return short ? [`--${name}`, `-${short}`] : [`--${name}`];
}

/** One word in single quotes, as all three shells read it. */
function quote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

function bashCase(command: Command): string {
  const options = optionsOf(command);
  const values = options.filter(({ type }) => type.kind !== "flag").map((option) =>
    `        ${spellings(option).join("|")}) words="${
      option.type.kind === "choice" ? option.type.choices.join(" ") : ""
    }" ;;\n`
  );
  const operands = command.operands === "SHELL" ? SHELLS.join(" ") : "";
  return `    ${command.name})
      case $previous in
${values.join("")}        *) [[ $current == -* ]] && words="${
    options.flatMap(spellings).join(" ")
  }" || words="${operands}" ;;
      esac ;;`;
}

function bash(): string {
  return `_logos_stream() {
  local current=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD-1]} words=
  if ((COMP_CWORD == 1)); then
    words="${COMMANDS.map(({ name }) => name).join(" ")} --help --version"
  else case \${COMP_WORDS[1]} in
${COMMANDS.map(bashCase).join("\n")}
  esac fi
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _logos_stream logos-stream
`;
}

function zshCase(command: Command): string {
  const specifications = optionsOf(command).flatMap((option) => {
    const { type, name, help } = option;
    const action = type.kind === "choice"
      ? `(${type.choices.join(" ")})`
      : type.kind === "path"
      ? "_files"
      : " ";
    const value = type.kind === "flag" ? "" : `:${name}:${action}`;
    return spellings(option).map((spelled) =>
      `${type.kind === "repeated" ? "*" : ""}${spelled}[${help}]${value}`
    );
  });
  specifications.push(command.operands === "SHELL" ? `1:shell:(${SHELLS.join(" ")})` : "*:file:_files");
  return `    ${command.name}) _arguments \\\n      ${specifications.map(quote).join(" \\\n      ")} ;;`;
}

function zsh(): string {
  return `#compdef logos-stream
_logos_stream() {
  if ((CURRENT == 2)); then
    local -a names=(
      ${COMMANDS.map(({ name, help }) => quote(`${name}:${help}`)).join("\n      ")}
    )
    _describe command names
    return
  fi
  shift words
  ((CURRENT--))
  case $words[1] in
${COMMANDS.map(zshCase).join("\n")}
  esac
}
if [[ $zsh_eval_context[-1] == loadautofunc ]]; then _logos_stream "$@"; else compdef _logos_stream logos-stream; fi
`;
}

function fish(): string {
  return COMMANDS.flatMap((command) => {
    const within = `-n '__fish_seen_subcommand_from ${command.name}'`;
    const options = optionsOf(command).map(({ name, short, type, help }) => {
      const choices = type.kind === "choice" ? ` -a '${type.choices.join(" ")}'` : "";
      const value = type.kind === "flag" ? "" : type.kind === "path" ? " -r" : ` -x${choices}`;
      return `${within} -l ${name}${short ? ` -s ${short}` : ""}${value} -d ${quote(help)}`;
    });
    if (command.operands === "SHELL") options.push(`${within} -f -a '${SHELLS.join(" ")}'`);
    return [`-n __fish_use_subcommand -f -a ${command.name} -d ${quote(command.help)}`, ...options];
  }).map((rule) => `complete -c logos-stream ${rule}\n`).join("");
}

/** The completion script for the one shell that `operands` names. */
export function completions(operands: string[]): string {
  const script = new Map(Object.entries({ bash, zsh, fish })).get(operands.join(" "));
  if (!script) throw new InputError(`completions takes the name of a shell: ${SHELLS.join(", ")}`);
  return script();
}
