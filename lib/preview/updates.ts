// Leaves the files that an edit has not touched out of an update, and puts them back at the other end.
import type { Build, BuiltFile, BuiltStory } from './protocol.ts';

export const abridge = ({ story, ...rest }: Build, last: BuiltStory | undefined): Build<BuiltFile | null> => ({
  ...rest,
  story: story && { ...story, files: story.files.map((file, index) => (file === last?.files[index] ? null : file)) },
});

export const complete = ({ story, ...rest }: Build<BuiltFile | null>, last: BuiltStory | undefined): Build => ({
  ...rest,
  story: story && { ...story, files: story.files.flatMap((file, index) => file ?? last?.files[index] ?? []) },
});
