// The 16-bit target: Inform 6's layouts for the Z-machine, and the helpers behind its opcodes.

import { StoryFault } from "../../base/errors.js";
import { toWord } from "../../image/image.js";
import { ADDRESS_MASK } from "../../image/z-layout.js";
import type { Frame } from "../call-chain.js";
import type { MachineCore } from "../core.js";
import { ProgrammingErrors } from "../programming-errors.js";
import type { Saving } from "../saving.js";
import type { Target } from "../target.js";
import { boxes } from "./box.js";
import { Files, savedGames, savedTables } from "./files.js";
import { Input } from "./input.js";
import { zObjects } from "./objects.js";
import type { ZOutput } from "./output.js";
import { packedText } from "./packed-text.js";
import { screenOpcodes, zPrinting } from "./printing.js";
import { zRandom } from "./random.js";
import { soundEffect } from "./sound.js";
import { statusLine } from "./status-line.js";
import { words } from "./words.js";

const WORD_ENTRIES = 0x80;

export function zTarget(machine: MachineCore, output: ZOutput, saves: Saving): Target {
  const { screen } = output;
  const { glk } = screen;
  const text = packedText(machine, output);
  const files = new Files(machine, glk, screen);
  const dictionary = words(machine);
  const { tokenise, encodeText } = dictionary;
  const errors = (): ProgrammingErrors => new ProgrammingErrors(machine, output, target);
  const printing = zPrinting(machine, output, text, errors);
  const objects = zObjects(machine, output, text, errors);
  const showStatus = statusLine(machine, screen, objects.shortName);
  const { awaitLine, takeLine, awaitKey, takeKey } = new Input(machine, output, files, dictionary, showStatus);
  const random = zRandom(machine);
  const target: Target = {
    objects: objects.model,
    printing,
    glkMemory: glk.memory,
    helpers: {
      ...{ awaitLine, takeLine, awaitKey, takeKey, tokenise, encodeText, ...objects.helpers },
      ...{ randomFromOne: random, randomOrSeed: random, printPacked: printing.printString, showStatus },
      soundEffect: (...operands: number[]) => soundEffect(glk, ...operands),
      printInline: text.print,
      showBox: boxes(machine, glk, output, screen),
      emptyBuffer: (text: number) => machine.access.setByte((text + 1) & ADDRESS_MASK, 0),
      askForOutputFile: (stream: number) => files.askForOutputFile(stream),
      selectOutput: (fileref: number, stream: number, table?: number) => files.selectOutput(fileref, stream, table),
      askIfTranscriptIsWanted: () => (files.followTranscriptFlag() ? files.askForTranscript() : 0),
      followFlags: (fileref: number) => files.followFlags(fileref),
      askForInputFile: (stream: number) => files.askForInputFile(stream),
      selectInput: (fileref: number, stream: number) => files.selectInput(fileref, stream),
      ...screenOpcodes(machine, glk, output, screen),
      ...savedGames(machine, saves, files, screen),
      ...savedTables(machine, glk, files, output),
      ...tables(machine),
      ...nonLocalExits(machine),
    },
  };
  return target;
}

function tables({ memory, access: { byte, word, setByte }, charge }: MachineCore): object {
  return {
    /** With no destination, zeroes the source. A negative size copies forwards, even over what is yet to be copied. */
    copyTable(first: number, second: number, size: number): void {
      const [from, to, length] = [first & ADDRESS_MASK, (second || first) & ADDRESS_MASK, Math.abs(size)];
      if (length === 0) return;
      charge(size < 0 ? length : length >> 3);
      if (second === 0) memory.fill(to, length);
      else if (size > 0) memory.copy(from, to, length);
      else for (let i = 0; i < length; i++) setByte(to + i, byte(from + i));
    },
    /** `form` has the size of an entry, and whether each starts with a word or a byte. */
    scanTable(wanted: number, table: number, length: number, form = WORD_ENTRIES | 2): number {
      const read = form & WORD_ENTRIES ? word : byte;
      charge(Math.max(0, length));
      for (let i = 0; i < length; i++) {
        const address = (table + i * (form & (WORD_ENTRIES - 1))) & ADDRESS_MASK;
        if (read(address) === wanted) return toWord(address, 2);
      }
      return 0;
    },
  };
}

/** A frame is known by its depth. In a story file, as in Quetzal, the story's start does not count as one. */
function nonLocalExits({ chain, stack, image }: MachineCore): object {
  const tokenOf = ({ depth }: Frame): number => toWord(image.storyFile ? depth - 1 : depth, 2);
  return {
    currentFrame: (): number => chain.suspend((frames) => ({ frames, result: tokenOf(frames) })),
    returnFromFrame: (result: number, token: number): number =>
      chain.suspend((frames) => {
        let frame: Frame | undefined = frames;
        while (frame && tokenOf(frame) !== token) frame = frame.caller;
        if (!frame) throw new StoryFault("BAD_OPERATION", `cannot throw to ${token}, which is not a live catch token`);
        stack.dropTo(frame.base);
        return { frames: frame.caller, result };
      }),
  };
}
