#!/usr/bin/env node
// The `spinneret` program. It is CommonJS because Node starts that sooner.
import bundle = require('./bundle.cjs');

// Editors and hooks call these two at every save. They run no story, so they need not share a runtime with one.
if (['build', 'check'].includes(process.argv[2] ?? '')) bundle.run(`${__dirname}/compiling.bundle.cjs`);
else import('./all-commands.js');
