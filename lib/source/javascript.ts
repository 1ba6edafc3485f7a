import { type Program, parse } from 'acorn';

export const parseModule = (code: string): Program => parse(code, { ecmaVersion: 'latest', sourceType: 'module' });
