/** Its message tells the writer why nothing was changed. */
export class RenameRefusal extends Error {}
