// The page that `spinneret export` writes, without its bundler: the runtime and the element come ready-made.
import kit from 'virtual:game-kit';
import { pageOf } from '../../../lib/export/page.ts';
import { asFunctionBody } from '../../../lib/preview/play/link.ts';

export const exportedPage = (code: string, title: string): string =>
  pageOf({
    title,
    language: 'en',
    layout: 'scroll',
    style: '',
    script: `${kit}\ndocument.querySelector('spinneret-story').story = (($require) => {${asFunctionBody(code)}})(() => runtime);`,
  });
