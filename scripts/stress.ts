#!/usr/bin/env node
import { main } from "./cli/main.ts";

await main(["stress", ...process.argv.slice(2)]);
