import { loadCommand } from "@logos-stream/pipeline/unstable";
import { start } from "./start.ts";

start(loadCommand);
