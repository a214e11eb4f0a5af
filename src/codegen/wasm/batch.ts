// Makes one WebAssembly module from some functions that are already running as JavaScript.

import type { Image } from "../../image/image.js";
import type { SharedLayout } from "../shared-memory.js";
import { shortcuts } from "../shortcuts.js";
import { type Linkage, MOST_ARGUMENTS } from "./calls.js";
import { type Declared, ModuleBuilder } from "./module.js";
import { argumentList, basicRoutines, TABLE_ARITY } from "./routines.js";
import { Translator } from "./translator.js";

export interface Member {
  readonly index: number;
  /** False for a form that resumes the function, which no code calls. */
  readonly isCallable: boolean;
  /** From the bracket before its parameters on. */
  readonly source: string;
}

export interface Translated<M> {
  readonly member: M;
  /** Names of exports: the function, and the form of it that fits the table. */
  readonly exact: string;
  readonly forTable: string;
}

/** V8 refuses a function of more than a few megabytes. */
const LONGEST_SOURCE = 500_000;

/** Undefined for a function that takes any number of arguments, or is too large. */
function arityOf({ source }: Member): number | undefined {
  const parameters = source.slice(1, source.indexOf(")"));
  const count = parameters.split(",").length;
  if (parameters.includes("...") || count > MOST_ARGUMENTS || source.length > LONGEST_SOURCE) return undefined;
  return Math.max(count, TABLE_ARITY);
}

export function translateBatch<M extends Member>(
  image: Image,
  shared: SharedLayout,
  members: readonly M[],
  kitSource: Linkage["kitSource"],
): { readonly bytes: Uint8Array; readonly translated: readonly Translated<M>[] } {
  const module = new ModuleBuilder();
  const functions = new Map<number, Declared>();
  const written = Object.entries({ ...basicRoutines(image, shared), ...shortcuts(image, shared) });
  const sources = new Map(written.map(([name, source]) => [name, source.replace(/\n\s*/g, "")]));
  const routines = new Map<string, Declared>();
  /** What has been declared after the members, in order. */
  const extras: { readonly declared: Declared; readonly source: string }[] = [];

  function addExtra(name: string, source: string): Declared {
    const declared = module.declare(name, source.slice(0, source.indexOf(")")).split(",").length);
    extras.push({ declared, source });
    return declared;
  }

  function routine(name: string): Declared {
    if (!routines.has(name)) routines.set(name, addExtra(name, sources.get(name) as string));
    return routines.get(name) as Declared;
  }

  function exported(declared: Declared): string {
    declared.isExported = true;
    return `${declared.position}`;
  }

  const entries = members.flatMap((member) => {
    const arity = arityOf(member);
    if (arity === undefined) return [];
    const declared = module.declare(`f${member.index}`, arity);
    if (member.isCallable) functions.set(member.index, declared);
    return [{ member, declared }];
  });
  const translator = new Translator({
    image,
    shared,
    module,
    functions,
    routine,
    kitSource,
    routineSource: (name) => sources.get(name),
  });
  const mustTranslate = (declared: Declared, source: string): void => {
    if (!translator.translate(declared, source)) throw new Error(`the routine ${declared.name} cannot be translated`);
  };
  const translated: Translated<M>[] = [];
  for (const { member, declared } of entries) {
    const all = argumentList(declared.arity);
    if (!translator.translate(declared, member.source)) {
      // Others may already call it by its position.
      mustTranslate(declared, `(${all}){return callValue(${[image.layout.firstFunction + member.index, ...all]});}`);
      continue;
    }
    const few = all.slice(0, TABLE_ARITY);
    const fits = declared.arity === TABLE_ARITY || !member.isCallable;
    const forTable = fits ? declared : addExtra("entry", `(${few}){return F[${member.index}](${few});}`);
    translated.push({ member, exact: exported(declared), forTable: exported(forTable) });
  }
  for (const { declared, source } of extras) mustTranslate(declared, source);
  return { bytes: module.finish(), translated };
}
