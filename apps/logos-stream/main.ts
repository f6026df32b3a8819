import { loadCommand } from "./commands/mod.ts";
import { start } from "./start.ts";

start(loadCommand);
