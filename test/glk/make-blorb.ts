// Builds a Blorb file for tests.

function word(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(type: string, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat(parts);
  return Buffer.concat([Buffer.from(type), word(body.length), body, Buffer.alloc(body.length % 2)]);
}

export function makeBlorb(resources: readonly [usage: string, number: number, type: string, text: string][]): Buffer {
  const chunks = resources.map(([, , type, text]) => chunk(type, Buffer.from(text)));
  let offset = 24 + 12 * resources.length;
  const entries = resources.flatMap(([usage, number], index) => {
    const entry = [Buffer.from(usage), word(number), word(offset)];
    offset += chunks[index].length;
    return entry;
  });
  return chunk("FORM", Buffer.from("IFRS"), chunk("RIdx", word(resources.length), ...entries), ...chunks);
}
