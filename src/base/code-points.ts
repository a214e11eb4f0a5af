// Stories count text in code points, where JavaScript counts UTF-16 units.

export function codePointsOf(text: string): number[] {
  const codes: number[] = [];
  for (let index = 0; index < text.length; index++) {
    const code = text.codePointAt(index) as number;
    if (code > 0xffff) index++;
    codes.push(code);
  }
  return codes;
}
