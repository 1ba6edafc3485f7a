import type { Name } from '../../expression/tree.ts';
import type { Declaration } from './tree.ts';

interface Level {
  declarations: Declaration[];
  used: Set<string>;
}

const keyOf = ({ name }: Name) => name.toLowerCase();

/** Sorts a file's variables into the script's and each lambda's, while it is read. */
export class Locals {
  readonly #script: Level = { declarations: [], used: new Set() };
  readonly #lambdas: Declaration[][] = [];
  #level = this.#script;

  declare(declaration: Declaration): void {
    this.#level.declarations.push(declaration);
  }

  use(name: Name): Name {
    this.#level.used.add(keyOf(name));
    return name;
  }

  /** Runs `read`, and puts what that declares in `declarations`. */
  inLambda(declarations: Declaration[], read: () => void): void {
    const outer = this.#level;
    this.#level = { declarations, used: new Set() };
    this.#lambdas.push(declarations);
    try {
      read();
    } finally {
      for (const key of undeclared(this.#level)) outer.used.add(key);
      this.#level = outer;
    }
  }

  /** The script's variables. In the engine a lambda's are among them, so those used outside it are moved here. */
  finish(): Declaration[] {
    const shared = undeclared(this.#script);
    for (const declarations of this.#lambdas) {
      for (const declaration of declarations.splice(0))
        (shared.has(keyOf(declaration.name)) ? this.#script.declarations : declarations).push(declaration);
    }
    return this.#script.declarations;
  }
}

function undeclared({ declarations, used }: Level): Set<string> {
  const rest = new Set(used);
  for (const { name } of declarations) rest.delete(keyOf(name));
  return rest;
}
