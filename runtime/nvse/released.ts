// What only the modules of earlier releases import.
import type { Site } from '../errors.ts';
import { formatter } from './format.ts';
import { formatPrinter, type Store, svPut } from './strings.ts';

export const svConstruct = /* @__PURE__ */ formatter();
export const printedFormat = /* @__PURE__ */ formatPrinter();
export const svSet = (site: Site, store: Store, format: string): number =>
  svPut(site, store, svConstruct(site, format));
