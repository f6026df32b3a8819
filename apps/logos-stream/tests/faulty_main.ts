// The command with two stages replaced by broken ones, to test what guards against our own faults.
import { toNetwork } from "@logos-stream/mbd-core";
import { start } from "../start.ts";

function swapOutputs(design) {
  const network = toNetwork(design);
  return { design: { ...network, drivers: network.drivers.toReversed() }, summary: "" };
}

function crashOutsideAnyRequest() {
  setTimeout(() => {
    throw new Error("out of order");
  });
  return new Promise(() => {});
}

start((name) =>
  Promise.resolve(name === "optimize" ? { transform: swapOutputs } : { report: crashOutsideAnyRequest })
);
