// The entry module of the library's workers.
import { loadCommand } from "./commands/mod.ts";
import { serve } from "./pool/serve.ts";

serve(loadCommand);
