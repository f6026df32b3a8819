import { assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { read, write } from "../testing/helpers.ts";

describe("LaTeX", () => {
  it("keeps the bars of two factors apart, and sets indices low", () => {
    assertEquals(
      write(read("y = !a*!x1 + b;\nsum = !(a + b*x1);"), "latex"),
      String.raw`\begin{align*}
  y &= \overline{a}\,\overline{x_{1}} + b \\
  \textit{sum} &= \overline{a}\,(\overline{b} + \overline{x_{1}})
\end{align*}
`,
    );
  });

  it("sets a table with a rule before the outputs", () => {
    const rows = ["$a$ & $y$ \\\\", "\\hline", "0 & X \\\\", "1 & 1 \\\\"].map((row) => `  ${row}\n`).join(
      "",
    );
    assertEquals(
      write(read("a,,y\n0,,x\n1,,1\n"), "latex-table"),
      `\\begin{tabular}{c|c}\n${rows}\\end{tabular}\n`,
    );
  });

  it("leaves no command, comment or catcode in a name", () => {
    const design = { ...read("y = a;"), inputs: ["\\input{f}%$^^5c&#_~\n"] };
    const escaped = String.raw`\textit{\textbackslash{}input\{f\}\%\$\textasciicircum{}\textasciicircum{}5c` +
      String.raw`\&\#\_\textasciitilde{}\_}`;
    for (const format of ["latex", "latex-table"]) assertStringIncludes(write(design, format), escaped);
  });
});
