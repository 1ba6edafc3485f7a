// Times are arrays of year, month (from 1), day, hour, minute and second.
import type { Context } from '../context.ts';
import { fail, type Site } from '../errors.ts';
import { num } from './values.ts';

export function clock(run: Context, utc: boolean): number[] {
  const now = new Date(run.options.now?.() ?? Date.now());
  return fieldsOf(new Date(now.getTime() - (utc ? 0 : now.getTimezoneOffset() * 60_000)));
}

function fieldsOf(date: Date): number[] {
  return [
    date.getUTCFullYear(),
    date.getUTCMonth() + 1,
    date.getUTCDate(),
    date.getUTCHours(),
    date.getUTCMinutes(),
    date.getUTCSeconds(),
  ];
}

/** Unlike `Date.UTC`, takes years below 100 as they are. */
function dateOf([year = 0, month = 1, day = 1, hour = 0, minute = 0, second = 0]: number[]): Date {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  date.setUTCHours(hour, minute, second);
  return date;
}

/** Whole months first, then what is left. A day that a month lacks becomes its last, so no field is ever negative. */
function between(early: Date, late: Date): number[] {
  const [year = 0, month = 0, day = 0, ...time] = fieldsOf(early);
  const monthsLater = (count: number) => {
    const lastDay = dateOf([year, month + count + 1, 0]).getUTCDate();
    return dateOf([year, month + count, Math.min(day, lastDay), ...time]);
  };
  let months = (late.getUTCFullYear() - year) * 12 + late.getUTCMonth() + 1 - month;
  if (monthsLater(months) > late) months--;
  const [, , days = 1, ...rest] = fieldsOf(new Date(late.getTime() - monthsLater(months).getTime()));
  return [Math.floor(months / 12), months % 12, days - 1, ...rest];
}

/** For a time in the future, every field is negative or 0. */
export function since(run: Context, utc: boolean, time: unknown[], site: Site): number[] {
  const then = dateOf(time.map((field) => num(field, site)));
  if (![3, 5, 6].includes(time.length) || Number.isNaN(then.getTime())) {
    fail('A time is [year, month, day], then optionally both hour and minute, then the second.', site);
  }
  const now = dateOf(clock(run, utc));
  return then > now ? between(now, then).map((field) => 0 - field) : between(then, now);
}
