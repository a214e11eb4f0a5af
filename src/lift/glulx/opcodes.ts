// The numbers of Glulx's opcodes. What each takes and does is in its row.

/** Each run of consecutive opcodes, after the number of its first. */
const RUNS: readonly (readonly [number, string])[] = [
  [0x00, "nop"],
  [0x10, "add sub mul div mod neg"],
  [0x18, "bitand bitor bitxor bitnot shiftl sshiftr ushiftr"],
  [0x20, "jump"],
  [0x22, "jz jnz jeq jne jlt jge jgt jle jltu jgeu jgtu jleu"],
  [0x30, "call return catch throw tailcall"],
  [0x40, "copy copys copyb"],
  [0x44, "sexs sexb"],
  [0x48, "aload aloads aloadb aloadbit astore astores astoreb astorebit stkcount stkpeek stkswap stkroll stkcopy"],
  [0x70, "streamchar streamnum streamstr streamunichar"],
  [0x100, "gestalt debugtrap getmemsize setmemsize jumpabs"],
  [0x110, "random setrandom"],
  [0x120, "quit verify restart save restore saveundo restoreundo protect hasundo discardundo"],
  [0x130, "glk"],
  [0x140, "getstringtbl setstringtbl"],
  [0x148, "getiosys setiosys"],
  [0x150, "linearsearch binarysearch linkedsearch"],
  [0x160, "callf callfi callfii callfiii"],
  [0x170, "mzero mcopy"],
  [0x178, "malloc mfree"],
  [0x180, "accelfunc accelparam"],
  [0x190, "numtof ftonumz ftonumn"],
  [0x198, "ceil floor"],
  [0x1a0, "fadd fsub fmul fdiv fmod"],
  [0x1a8, "sqrt exp log pow"],
  [0x1b0, "sin cos tan asin acos atan atan2"],
  [0x1c0, "jfeq jfne jflt jfle jfgt jfge"],
  [0x1c8, "jisnan jisinf"],
  [0x200, "numtod dtonumz dtonumn ftod dtof"],
  [0x208, "dceil dfloor"],
  [0x210, "dadd dsub dmul ddiv dmodr dmodq"],
  [0x218, "dsqrt dexp dlog dpow"],
  [0x220, "dsin dcos dtan dasin dacos datan datan2"],
  [0x230, "jdeq jdne jdlt jdle jdgt jdge"],
  [0x238, "jdisnan jdisinf"],
];

/** By name, as Inter's assembly spells it. */
export const OPCODE_NUMBERS: ReadonlyMap<string, number> = new Map(
  RUNS.flatMap(([first, names]) => names.split(" ").map((name, index) => [`@${name}`, first + index] as const)),
);
