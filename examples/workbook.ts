// Writes a JSON instance as a workbook: node examples/workbook.ts plan.json plan.xlsx
import { readFile, writeFile } from "node:fs/promises";
import type { InstanceInput } from "../core/instance/schema.ts";
import { GUIDE } from "../core/output/guide.ts";
import { instanceGrids } from "../core/output/instance-grids.ts";
import { toXlsx } from "../core/output/xlsx.ts";

const [source, target] = process.argv.slice(2);
const input = JSON.parse(await readFile(source, "utf8")) as InstanceInput;
await writeFile(target, await toXlsx([...instanceGrids(input), GUIDE]));
