// Glk's clock and calendar functions.

import type { GlkContext } from "../context.js";
import type { GlkRow, Implementation } from "./row.js";

const MILLION = 1_000_000;
const WORD = 2 ** 32;

/** Seconds are NaN for a date that JavaScript cannot hold. */
type Time = readonly [seconds: number, microseconds: number];

interface Zone {
  /** The first seven fields of a glkdate_t. */
  split(date: Date): number[];
  /** Milliseconds. The month counts from 0, and any field may be out of its range. */
  join(year: number, month: number, day: number, hour: number, minute: number, second: number): number;
}

// Date's constructor would take the years 0 to 99 for 1900 to 1999; the setters do not.
const UTC: Zone = {
  split: (date) => [
    date.getUTCFullYear(),
    date.getUTCMonth() + 1,
    date.getUTCDate(),
    date.getUTCDay(),
    date.getUTCHours(),
    date.getUTCMinutes(),
    date.getUTCSeconds(),
  ],
  join: (year, month, day, ...time) => new Date(new Date(0).setUTCFullYear(year, month, day)).setUTCHours(...time),
};

const LOCAL: Zone = {
  split: (date) => [
    date.getFullYear(),
    date.getMonth() + 1,
    date.getDate(),
    date.getDay(),
    date.getHours(),
    date.getMinutes(),
    date.getSeconds(),
  ],
  join: (year, month, day, ...time) =>
    new Date(new Date(2000, 0, 1, 12).setFullYear(year, month, day)).setHours(...time),
};

function now(glk: GlkContext): Time {
  const milliseconds = glk.clock();
  const seconds = Math.floor(milliseconds / 1000);
  return [seconds, Math.floor((milliseconds - seconds * 1000) * 1000)];
}

function giveTime(glk: GlkContext, reference: number, [seconds, microseconds]: Time): void {
  const whole = Number.isNaN(seconds) ? -1 : seconds;
  glk.giveStruct(glk.required(reference), [Math.floor(whole / WORD), whole, microseconds]);
}

function giveDate(glk: GlkContext, reference: number, zone: Zone, [seconds, microseconds]: Time): void {
  glk.giveStruct(glk.required(reference), [...zone.split(new Date(seconds * 1000)), microseconds]);
}

function takeTime(glk: GlkContext, reference: number): Time {
  const [high, low, microseconds] = glk.takeStruct(reference, 3);
  return [high * WORD + (low >>> 0), microseconds];
}

function takeDate(glk: GlkContext, reference: number, zone: Zone): Time {
  const [year, month, day, , hour, minute, second, microseconds] = glk.takeStruct(reference, 8);
  const carry = Math.floor(microseconds / MILLION);
  return [zone.join(year, month - 1, day, hour, minute, second + carry) / 1000, microseconds - carry * MILLION];
}

function simplify(glk: GlkContext, [seconds]: Time, factor: number): number {
  if (factor !== 0) return Number.isNaN(seconds) ? -1 : Math.floor(seconds / (factor >>> 0));
  glk.warn(`${glk.calling}: factor cannot be zero.`);
  return 0;
}

/** The rows for a function's _utc and _local forms. */
function zoneRows(selector: number, name: string, arity: number, inZone: (zone: Zone) => Implementation): GlkRow[] {
  return [
    [selector, `${name}_utc`, arity, inZone(UTC)],
    [selector + 1, `${name}_local`, arity, inZone(LOCAL)],
  ];
}

export const TIME_FUNCTIONS: readonly GlkRow[] = [
  [0x160, "current_time", 1, (glk, time) => giveTime(glk, time, now(glk))],
  [0x161, "current_simple_time", 1, (glk, factor) => simplify(glk, now(glk), factor)],
  ...zoneRows(0x168, "time_to_date", 2, (zone) => (glk, time, date) => giveDate(glk, date, zone, takeTime(glk, time))),
  ...zoneRows(0x16a, "simple_time_to_date", 3, (zone) => (glk, time, factor, date) => {
    giveDate(glk, date, zone, [time * (factor >>> 0), 0]);
  }),
  ...zoneRows(0x16c, "date_to_time", 2, (zone) => (glk, date, time) => giveTime(glk, time, takeDate(glk, date, zone))),
  ...zoneRows(0x16e, "date_to_simple_time", 2, (zone) => (glk, date, factor) => {
    return simplify(glk, takeDate(glk, date, zone), factor);
  }),
];
