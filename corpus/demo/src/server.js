import express from 'express';
import { validateCustomer } from './customers.js';
import { parseTags } from './tags.js';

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
