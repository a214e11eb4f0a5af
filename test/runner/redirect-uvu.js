// A module hook that hands test files the guarded forms of uvu. Node loads hooks before tsx can translate them.

const GUARDS = new Map([
  ["uvu", new URL("guarded-uvu.ts", import.meta.url).href],
  ["uvu/assert", new URL("guarded-assert.ts", import.meta.url).href],
]);

export function resolve(specifier, context, next) {
  const guard = GUARDS.get(specifier);
  return next(guard && context.parentURL !== guard ? guard : specifier, context);
}
