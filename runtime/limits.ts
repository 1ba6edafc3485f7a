// Bounds on a running story; docs/limits.md gives the reasons.
export const MOST_DICE = 1_000_000;
export const MOST_STEPS = 1_000_000;
export const DEEPEST_DETOUR = 10_000;
export const DEEPEST_CALL = 500;

// For a loop without an event; the times are in milliseconds.
export const UNTIMED_STEPS = 20;
export const LONGEST_LOOP = 1000;
export const LONGEST_STEP = 100;
