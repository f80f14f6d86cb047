// Packs dist/ into dist/breathe.zip, for `make dist`.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { zipSync } from "fflate";

const dist = new URL("../../dist/", import.meta.url);
const names = readdirSync(dist).filter((name) => name !== "breathe.zip");
writeFileSync(
  new URL("breathe.zip", dist),
  zipSync(Object.fromEntries(names.map((name) => [name, readFileSync(new URL(name, dist))]))),
);
console.log(`dist/breathe.zip holds ${names.join(", ")}`);
