// Glk's file reference functions, and the rules that turn a story's or a player's words into a file name.

import { codePointsOf } from "../../base/code-points.js";
import { isPrintable, textOf } from "../characters.js";
import { FILE_WORK, FileMode, MAX_FILEREFS, Usage } from "../constants.js";
import type { GlkContext } from "../context.js";
import { TEMPORARY_PREFIX } from "../files.js";
import { byId, type FileQuestion, nextId } from "../model.js";
import { type GlkRow, iterate } from "./row.js";

/** Leaves room for a suffix, and for UTF-8, in the 255 bytes that file systems allow. */
const MAX_STORY_NAME = 100;

/** An unknown usage gets a suffix too, or a story could write a file such as "Makefile". */
function suffixFor(usage: number): string {
  const type = usage & Usage.typeMask;
  if (type === Usage.savedGame) return ".glksave";
  return type === Usage.transcript || type === Usage.inputRecord ? ".txt" : ".glkdata";
}

function addFileref(glk: GlkContext, name: string, usage: number, rock: number): number {
  const { model } = glk;
  glk.work(FILE_WORK / 64 + model.filerefs.length);
  if (model.filerefs.length >= MAX_FILEREFS) {
    glk.warn(`${glk.calling}: unable to create fileref.`);
    return 0;
  }
  model.lastFileref = nextId(model.filerefs, model.lastFileref, byId);
  model.filerefs = [...model.filerefs, { id: model.lastFileref, rock, usage, name }];
  return model.lastFileref;
}

function createByName(glk: GlkContext, usage: number, address: number, rock: number): number {
  const [stem] = textOf(glk.memory.readString(address).filter(isPrintable)).split(".", 1);
  const name = [...stem.replace(/["\\/><:|?*]/g, "")].slice(0, MAX_STORY_NAME).join("");
  return addFileref(glk, (name || "null") + suffixFor(usage), usage, rock);
}

function createTemporary(glk: GlkContext, usage: number, rock: number): number {
  const { filerefs, streams } = glk.model;
  const taken = new Set([...filerefs.map(({ name }) => name), ...streams.map(({ fileName }) => fileName)]);
  let number = 0;
  while (taken.has(TEMPORARY_PREFIX + number)) number++;
  const name = TEMPORARY_PREFIX + number;
  const id = addFileref(glk, name, usage, rock);
  // Against the specification, CheapGlk's temporary file exists from the start.
  if (id !== 0 && glk.cheap) glk.files.createEmpty(name);
  return id;
}

function createByPrompt(glk: GlkContext, usage: number, mode: number, rock: number): void {
  glk.model.phase = "prompting";
  glk.model.question = { usage, mode, rock };
  glk.files.storeAll();
}

/** The result of glk_fileref_create_by_prompt, given the player's answer. */
export function answerQuestion(glk: GlkContext, { usage, mode, rock }: FileQuestion, answer: string): number {
  const typed = textOf(codePointsOf(answer).filter(isPrintable)).trim();
  if (typed === "") return 0;
  const name = /\.[^/\\]*$/.test(typed) ? typed : typed + suffixFor(usage);
  glk.calling = "fileref_create_by_prompt";
  return mode === FileMode.read && !glk.files.exists(name) ? 0 : addFileref(glk, name, usage, rock);
}

function createFromFileref(glk: GlkContext, usage: number, id: number, rock: number): number {
  const old = glk.fileref(id);
  return old ? addFileref(glk, old.name, usage, rock) : 0;
}

function destroy(glk: GlkContext, id: number): void {
  const fileref = glk.fileref(id);
  if (!fileref) return;
  glk.model.filerefs = glk.model.filerefs.filter((other) => other !== fileref);
  glk.files.dropIfUnreachable(fileref.name);
}

function deleteFile(glk: GlkContext, id: number): void {
  const fileref = glk.fileref(id);
  glk.work(FILE_WORK);
  if (fileref) glk.files.remove(fileref.name);
}

function doesFileExist(glk: GlkContext, id: number): boolean {
  const fileref = glk.fileref(id);
  glk.work(FILE_WORK / 16);
  return fileref !== undefined && glk.files.exists(fileref.name);
}

export const FILEREF_FUNCTIONS: readonly GlkRow[] = [
  [0x60, "fileref_create_temp", 2, createTemporary],
  [0x61, "fileref_create_by_name", 3, createByName],
  [0x62, "fileref_create_by_prompt", 3, createByPrompt],
  [0x63, "fileref_destroy", 1, destroy],
  [0x64, "fileref_iterate", 2, (glk, id, rock) => iterate(glk, glk.model.filerefs, glk.filerefOrNull(id), rock)],
  [0x65, "fileref_get_rock", 1, (glk, id) => glk.fileref(id, "fileref_get_rock: invalid ref.")?.rock],
  [0x66, "fileref_delete_file", 1, deleteFile],
  [0x67, "fileref_does_file_exist", 1, doesFileExist],
  [0x68, "fileref_create_from_fileref", 3, createFromFileref],
];
