import { expect, test } from 'vitest';
import { Project } from '../../src/project/project.js';
import { project } from '../audit/project.js';

const manifest = (names: string, more = {}) =>
  JSON.stringify({
    private: true,
    dependencies: Object.fromEntries(names.split(' ').map((name) => [name, '1'])),
    ...more,
  });

/** A name may end in ` => side`, where `?` says that we cannot tell. */
const PROJECTS: Record<string, Record<string, string>> = {
  'a workspace': {
    'package.json': '{"private":true,"workspaces":["apps/*","packages/*","tools/*"]}',
    'apps/api/package.json': manifest('express'),
    'apps/api/index.js => server': "import 'express'; import 'shared/both.js';",
    'apps/api/types.ts => server': '',
    'apps/web/package.json': manifest('vite react-dom'),
    'apps/web/src/App.tsx => client': `import 'shared/both.js'; import 'shared/view.js'; import 'shared/disk.js';
      import type { A } from 'shared/types.js';`,
    'apps/web/api/hook.js => server': '',
    'apps/web/worker/index.js => ?': '',
    'apps/web/src/prerender.js => ?': "import 'node:fs';",
    'apps/web/vite.config.ts => tooling': '',
    'packages/shared/package.json': '{"name":"shared","private":true}',
    'packages/shared/both.js => server': '',
    'packages/shared/view.js => client': '',
    'packages/shared/disk.js => ?': "import 'fs';",
    'packages/shared/types.js => ?': '',
    'packages/shared/view.test.js => test': "import './view.js'; import './tested.js';",
    'packages/shared/tested.js => ?': '',
    'tools/release/package.json': '{"private":true}',
    'tools/release/main.js => tooling': '',
  },
  'Next.js': {
    'package.json': manifest('next react-dom'),
    'app/page.tsx => server': `import Form from '../ui/form'; import { Note } from '../ui/note'; import '../lib/both';
      import Bio from '../ui/bio'; export default () => [<Bio>{bio}</Bio>, <Form title="New" />, <Note text={note.text} />];`,
    'ui/note.tsx => prerendered': "'use client';\nimport './link';",
    'ui/bio.tsx => prerendered': "'use client';",
    'ui/link.tsx => prerendered': "'use client';",
    'app/api/route.ts => server': '',
    'app/edit/page.tsx => client': "// A page.\n'use client';",
    'ui/form.tsx => client':
      "'use client';\nimport '../lib/both'; import './field'; import '../lib/act'; import '../app/api/route';",
    'ui/field.tsx => client': '',
    'lib/both.ts => server': '',
    'lib/act.ts => server': "'use server';\nimport './save';",
    'lib/save.ts => server': '',
    'lib/template.ts => server': "export default `\n'use client';\n`;",
    'lib/billing.client.ts => server': '',
    'public/widget.js => client': '',
    'next.config.js => tooling': '',
    'payload.config.ts => server': '',
  },
  'a back end that renders mail': {
    'package.json': manifest('vite react-dom nodemailer'),
    'src/send.ts => ?': "import './mail';",
    'src/mail.tsx => ?': '',
  },
  Nuxt: {
    'package.json': manifest('nuxt'),
    'server/api/a.ts => server': '',
    'utils/slug.ts => server': '',
    'plugins/chat.client.ts => client': "import '../utils/slug';",
  },
  'Nuxt without rendering on a server': {
    'package.json': manifest('nuxt'),
    'nuxt.config.ts => tooling': 'export default {\n  ssr: false,\n};',
    'pages/index.vue => client': '',
    'server/api/a.ts => server': '',
  },
  'React Router': {
    'package.json': manifest('@react-router/dev vite react-dom'),
    'app/routes/home.tsx => server': "import '../card'; import '../chart.client';",
    'app/card.tsx => server': '',
    'app/chart.client.tsx => client': "import './scale';",
    'app/scale.ts => client': '',
  },
  SvelteKit: {
    'package.json': manifest('@sveltejs/kit vite svelte'),
    'src/routes/+page.svelte => server': "<script>import '$lib/slug';</script>",
    'src/lib/slug.js => server': '',
    'src/hooks.client.js => client': '',
  },
  Astro: { 'package.json': manifest('astro'), 'src/pages/a.astro => server': '', 'public/a.js => client': '' },
  Expo: { 'package.json': manifest('expo'), 'app/index.tsx => client': '', 'app/hello+api.ts => server': '' },
  'Express with a client': {
    'package.json': manifest('express webpack vue'),
    'server.js => server': "require('express'); require('./client/rendered'); require('./scripts/shared');",
    'client/app.js => client': '',
    'client/rendered.js => server': '',
    'public/menu.js => client': '',
    'public/openapi.json => ?': '',
    'views/page.html => client': '',
    'src/main.js => client': "import './store'; createApp(App).mount('#app');",
    'src/store.js => client': '',
    'scripts/shared.js => server': '',
    'tools/search.js => ?': '',
  },
  'the commands of a package': {
    'package.json': manifest('left-pad', {
      bin: 'scripts/cli.js',
      scripts: {
        start: 'node --watch dist/main.js',
        'mail:worker': 'tsx scripts/mail.ts',
        build: 'node make.js src/input.js && esbuild src/bundled.js',
      },
    }),
    Procfile: 'clock: node scripts/clock.js',
    'src/main.ts => server': '',
    'scripts/mail.ts => server': '',
    'scripts/clock.js => server': '',
    'scripts/cli.js => ?': '',
    'scripts/menu.js => client': "document.title = 'a';",
    'make.js => tooling': "import './lib/helper.js';",
    'lib/helper.js => tooling': '',
    'src/input.js => server': '',
    'src/bundled.js => server': '',
  },
  'files that a server may load by name': {
    'package.json': manifest('express'),
    'app.js => server': "require('express'); require(`./plugins/${name}`);",
    'scripts/seed.js => tooling': "require('../plugins/a'); require('../lib/b');",
    'plugins/a.js => ?': '',
    'plugins/c.js => server': '',
    'lib/b.js => tooling': '',
  },
  'files that a framework loads by their place': {
    'package.json': manifest('sails', { scripts: { seed: 'node seed.js' } }),
    'seed.js => tooling': "require('./models/User');",
    'models/User.js => server': '',
  },
  'an alias that we cannot resolve': {
    'package.json': '{"private":true}',
    'app.js => server': "import 'express'; import '~/lib/slug';",
    'scripts/a.js => tooling': "import '../lib/slug.js';",
    'lib/slug.js => ?': '',
  },
  'a published package': {
    'package.json': '{"name":"a","main":"index.js"}',
    'index.js => ?': "import './inner.js';",
    'inner.js => ?': '',
    'scripts/docs.js => tooling': "import '../index.js';",
  },
};

test.each(Object.entries(PROJECTS))('tells where the files run in %s', (_, files) => {
  const { cwd, path } = project(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [name.split(' ')[0], text])),
  );
  const { questions } = new Project();
  const marked = Object.keys(files).filter((name) => name.includes(' => '));
  const names = marked.map((name) => name.split(' ')[0]);
  expect(names.map((name) => `${name} => ${questions.runsIn(cwd, path(name)) ?? '?'}`)).toEqual(marked);
});
