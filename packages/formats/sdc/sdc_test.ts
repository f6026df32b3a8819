import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { InputError } from "@logos-stream/mbd-core";
import { parseSdc } from "./sdc.ts";

const design = { name: "top", inputs: ["clk", "rst", "a[0]", "a[1]"], outputs: ["y", "z[0]"], latches: [] };
const library = { name: "cells", cells: [{ name: "BUF" }] };
const CLOCK = "create_clock -period 4 [get_ports clk]\n";

function read(text) {
  const warnings = [];
  return {
    ...parseSdc(text, design, { file: "t.sdc", library, onWarning: (w) => warnings.push(w) }),
    warnings,
  };
}

describe("parseSdc", () => {
  it("reads clocks, delays, drivers, loads, limits and false paths", () => {
    const { clocks, inputs, outputs, maxFanout, falsePaths, warnings } = read(`${CLOCK}
      create_clock -name slow -period 10 -waveform {1 4}; # a virtual one
      set_clock_uncertainty -setup 0.2 [get_clocks s*]
      set_clock_uncertainty -hold 0.7 slow
      set_input_delay -max 1 -clock clk a
      set_input_delay -min 0.1 -clock clk a
      set_input_delay -fall 2 -clock clk a[1]
      set_output_delay -0.5 -clock [get_clocks slow] -clock_fall \\
        [get_ports {z[*]}]
      set_driving_cell -lib_cell BUF -input_transition_rise 0.3 rst
      set_input_transition 0.1 {a\\[0\\]}
      set_load 0.02 [all_outputs]
      set_max_fanout 8 [current_design]
      set_max_transition 0.4 y
      set_false_path -from rst -to [all_outputs]`);
    assertEquals(warnings, []);
    assertEquals(clocks, [
      { name: "clk", period: 4, edges: [0, 2], ports: ["clk"] },
      { name: "slow", period: 10, edges: [1, 4], ports: [], uncertainty: 0.2 },
    ]);
    assertEquals(inputs.get("a[0]"), {
      delay: { clock: "clk", clockEdge: 0, times: [1, 1] },
      transition: [0.1, 0.1],
    });
    assertEquals(inputs.get("a[1]").delay.times, [1, 2]);
    assertEquals([inputs.get("rst").driver.cell, inputs.get("rst").transition], ["BUF", [0.3, 0]]);
    assertEquals(outputs.get("z[0]"), {
      delay: { clock: "slow", clockEdge: 1, times: [-0.5, -0.5] },
      load: 0.02,
    });
    assertEquals([maxFanout, outputs.get("y").maxTransition], [8, 0.4]);
    assertEquals(falsePaths, [{
      from: { ports: ["rst"], clocks: [] },
      to: { ports: ["y", "z[0]"], clocks: [] },
    }]);
  });

  it("computes as Tcl does", () => {
    const values = {
      "10 / 4": 2,
      "10.0 / 4": 2.5,
      "{$p * 0.5 + 1}": 4,
      "double($p) / 4": 1.5,
      "max(2, ${p}) % 4": 2,
    };
    for (
      const [text, value] of Object.entries({ ...values, "[expr 6.0 / 2] / 2": 1.5, "2 ** 3 - -1e0": 9 })
    ) {
      assertEquals(
        read(`set p 6\ncreate_clock -name c -period [expr ${text}]`).clocks[0].period,
        value,
        text,
      );
    }
  });

  it("knows the usual ways to say all inputs but the clock", () => {
    const lists = [
      "[all_inputs -no_clocks]",
      "[remove_from_collection [all_inputs] [get_ports clk]]",
      "[lsearch -inline -all -not -exact [all_inputs] [get_ports clk]]",
      "[lreplace [all_inputs] $at $at]",
    ];
    for (const list of lists) {
      const { inputs } = read(
        `${CLOCK}set at [lsearch [all_inputs] [get_port clk]]\nset_input_delay 1 ${list}`,
      );
      assertEquals([...inputs.keys()], ["rst", "a[0]", "a[1]"], list);
    }
  });

  it("warns of a pattern that matches nothing, and of a command that it does not know", () => {
    const { warnings } = read(
      `${CLOCK}set_load 1 [get_ports w*]\nset_max_delay 2\nset_false_path -to [get_pins r/D]`,
    );
    assertEquals(warnings, [
      't.sdc:2: get_ports: no port matches "w*"',
      't.sdc:3: "set_max_delay" is not supported, so this command has no effect',
      't.sdc:4: "get_pins" is not supported, so this command has no effect',
    ]);
  });

  it("gives the line and the cause of a fault", () => {
    const faults = {
      "create_clock -name c": "-period must be given",
      "create_clock -name c -period fast": 'expected a number of 0 or more, found "fast"',
      "set_load $load y": 'the variable "load" is not set',
      "set_load -heavy 1 y": 'there is no option "-heavy"',
      "set_load 1": "the ports must be given",
      "set_input_delay 1 -clock other a": 'no clock "other" has been created',
      "set_driving_cell -lib_cell INV a": 'the library has no cell "INV"',
      "set_load [expr 1 / 0] y": "no finite value",
      "set_load 1 [get_ports y\n": 'the closing "]" is missing',
      [`set_load ${"[list ".repeat(100_000)}`]: "levels deep",
    };
    for (const [line, cause] of Object.entries(faults)) {
      assertEquals(
        assertThrows(() => read(CLOCK + line), InputError, cause).message.startsWith("t.sdc:2"),
        true,
      );
    }
  });
});
