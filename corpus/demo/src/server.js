import express from 'express';
import { Pool } from 'pg';
import { validateCustomer } from './customers.js';
import { titleOf } from './links.js';
import { expandReplies } from './replies.js';
import { parseTags } from './tags.js';

const db = new Pool();
export const app = express().use(express.json());

app.post('/customers', (req, res) => {
  const problems = validateCustomer(req.body);
  res.status(Object.keys(problems).length > 0 ? 400 : 201).json(problems);
});

app.get('/tickets', (req, res) => {
  const tags = parseTags(req.query.tags ?? '');
  const cameFrom = req.get('referer')?.replace(/#.*$/, '');
  res.json({ tags, cameFrom });
});

app.get('/drafts/:id', async (req, res) => {
  const { rows } = await db.query('select text, link from drafts where id = $1', [req.params.id]);
  res.json({ text: expandReplies(rows[0].text, app.locals.replies), title: await titleOf(rows[0].link) });
});
