#!/usr/bin/env node
import { main } from "./main.ts";

await main(["stress", ...process.argv.slice(2)]);
