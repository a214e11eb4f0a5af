// The Z-machine's opcodes by number (section 14): what each is called, and what follows its operands.

export interface Opcode {
  /** That of its row in the tables of assembly language. */
  readonly name: string;
  readonly stores: boolean;
  readonly branches: boolean;
  readonly hasText: boolean;
  /** Never goes on to the next instruction. */
  readonly ends: boolean;
  /** Its first operand is the number of a variable. */
  readonly namesVariable: boolean;
}

/** Where the numbers of each kind start. Those with two operands start at 0. */
export const FirstOf = { one: 0x80, none: 0xb0, variable: 0xe0, extended: 0x100 } as const;

/** The marks: `>` stores, `?` branches, `"` has text, `.` ends and `&` names a variable. A dash is no opcode. */
const LISTS: readonly (readonly [first: number, list: string])[] = [
  [
    0,
    `- je? jl? jg? dec_chk&? inc_chk&? jin? test? or> and> test_attr? set_attr clear_attr store& insert_obj loadw> loadb>
    get_prop> get_prop_addr> get_next_prop> add> sub> mul> div> mod> call_2s> call_2n set_colour throw.`,
  ],
  [
    FirstOf.one,
    `jz? get_sibling>? get_child>? get_parent> get_prop_len> inc& dec& print_addr call_1s> remove_obj print_obj ret.
    jump. print_paddr load&> call_1n`,
  ],
  [
    FirstOf.none,
    `rtrue. rfalse. print" print_ret". nop save> restore> restart. ret_popped. catch> quit. new_line show_status verify? -
    piracy?`,
  ],
  [
    FirstOf.variable,
    `call_vs> storew storeb put_prop aread> print_char print_num random> push pull& split_window set_window call_vs2>
    erase_window erase_line set_cursor get_cursor set_text_style buffer_mode output_stream input_stream sound_effect
    read_char> scan_table>? not> call_vn call_vn2 tokenise encode_text copy_table print_table check_arg_count?`,
  ],
  // Four of these are for the pictures and margins of version 6, which a few other stories try.
  [
    FirstOf.extended,
    `save> restore> log_shift> art_shift> set_font> nop picture_data? nop nop save_undo> restore_undo> print_unicode
    check_unicode> set_true_colour`,
  ],
];

/** What a number meant up to some version. */
const EARLIER: readonly (readonly [lastVersion: number, number: number, entry: string])[] = [
  [4, FirstOf.one + 15, "not>"],
  [4, FirstOf.none + 9, "pop"],
  [4, FirstOf.variable + 4, "sread"],
  [3, FirstOf.none + 5, "save?"],
  [3, FirstOf.none + 6, "restore?"],
];

/** Section 14.2.1: later standards may use these, so they are skipped. */
const FIRST_RESERVED = FirstOf.extended + 29;

export function opcodeFrom(entry: string): Opcode {
  return {
    name: `@${entry.replace(/\W/g, "")}`,
    stores: entry.includes(">"),
    branches: entry.includes("?"),
    hasText: entry.includes('"'),
    ends: entry.includes("."),
    namesVariable: entry.includes("&"),
  };
}

/** Like Frotz, this allows an opcode in a version that is too early for it. */
export function opcodesOf(version: number): readonly (Opcode | undefined)[] {
  const table = new Array<Opcode | undefined>(2 * FirstOf.extended).fill(undefined);
  for (const [first, list] of LISTS) {
    for (const [i, entry] of list.split(/\s+/).entries()) if (entry !== "-") table[first + i] = opcodeFrom(entry);
  }
  for (const [last, number, entry] of EARLIER) if (version <= last) table[number] = opcodeFrom(entry);
  return table.fill(opcodeFrom("nop"), FIRST_RESERVED);
}
