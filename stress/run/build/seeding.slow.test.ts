import { test } from "vitest";
import { requireTools } from "../../toolchain.testkit.ts";
import { runnerFor, write } from "../runner.testkit.ts";
import { expectDecidedBySeed } from "./seeding.testkit.ts";

test.for([
  [
    "javac",
    "Gen.java",
    `import java.util.*;
     import java.util.concurrent.ThreadLocalRandom;
     public class Gen { public static void main(String[] args) {
       List<String> letters = Arrays.asList("abcdefghijkl".split(""));
       Collections.shuffle(letters);
       ThreadLocalRandom local = ThreadLocalRandom.current();
       System.out.println(new Random().nextInt() + " " + Math.random() + " " + System.currentTimeMillis() + " "
           + System.nanoTime() + " " + local.nextInt() + " " + String.join("", letters));
     } }`,
  ],
  [
    "kotlinc",
    "gen.kt",
    `import kotlin.random.Random
     fun main() = println("\${Random.nextInt()} \${java.util.Random().nextInt()} \${(1..999999).random()}")`,
  ],
  [
    "go",
    "gen.go",
    `package main
     import ("fmt"; "math/rand"; "time")
     func main() {
       fmt.Println(rand.Int())
       rand.Seed(time.Now().UnixNano())
       fmt.Println(rand.Int(), rand.New(rand.NewSource(time.Now().Unix())).Int())
     }`,
  ],
  [
    "rustc",
    "gen.rs",
    `use std::hash::{BuildHasher, Hasher};
     fn main() {
       let now = std::time::UNIX_EPOCH.elapsed().unwrap().as_nanos();
       println!("{} {}", now, std::collections::hash_map::RandomState::new().build_hasher().finish());
     }`,
  ],
  ["fpc", "gen.pas", "begin writeln(random(999999)); randomize; writeln(random(999999)) end."],
  ["pypy3", "gen.py", "#!/usr/bin/env pypy3\nimport random, time\nprint(random.random(), time.time())"],
  ["bash", "gen.sh", "#!/bin/bash\necho $$ $(shuf -i 1-999999 -n 1)"],
])("the seed decides a generator for %s", async ([tool, name, source], context) => {
  requireTools(context, tool);
  await expectDecidedBySeed(await runnerFor(context, "sandbox"), write({ [name]: source }));
});
