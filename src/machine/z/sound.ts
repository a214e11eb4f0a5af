// Sound effects (section 9), from the story's Blorb. One plays at a time.

import { Gestalt, type ZGlk } from "./glk.js";

/** Those below are bleeps, which Glk lacks. */
const FIRST_SAMPLE = 3;
const Effect = { start: 2, stop: 3, finish: 4 } as const;
const LOUDEST = 8;
const FULL_VOLUME = 0x10000;
const FOR_EVER = 0xff;

/** `routine` comes back in Glk's event when the sound has played to its end. */
export function soundEffect(glk: ZGlk, number = 1, effect = 0, volumeAndRepeats = LOUDEST, routine = 0): void {
  if ((number !== 0 && number < FIRST_SAMPLE) || !glk.has(Gestalt.sound)) return;
  const channel = glk.call("schannel_iterate", 0, 0) || glk.call("schannel_create", 0);
  if (effect === Effect.stop || effect === Effect.finish) glk.call("schannel_stop", channel);
  if (effect !== Effect.start) return;
  const [volume, repeats] = [Math.min(volumeAndRepeats & 0xff, LOUDEST), (volumeAndRepeats >> 8) & 0xff];
  glk.call("schannel_set_volume", channel, (FULL_VOLUME * volume) / LOUDEST);
  glk.call("schannel_play_ext", channel, number, repeats === FOR_EVER ? -1 : repeats || 1, routine);
}
