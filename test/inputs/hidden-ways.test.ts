// In each program `put` gets a stranger's text, which reaches a regex by a way that is easy to miss.
import { expect, it } from 'vitest';
import { expectOrigins, inHandler, withRegexes } from './origins.js';

const PROGRAMS = [
  `const s={t:'a'}; function put(q){ Reflect.set(s,'t',q) } function run(){R(s.t)}`,
  `const s={t:'a'}; function put(q){ ({x:s.t}={x:q}) } function run(){R(s.t)}`,
  `const s={t:'a'}; function put(q){ [s.t]=[q] } function run(){R(s.t)}`,
  `const s={t:'a'}; function put(q){ for (s.t of [q]); } function run(){R(s.t)}`,
  `const s={t:'a'}; function set(q){ this.t=q } function put(q){ set.call(s,q) } function run(){R(s.t)}`,
  `const s={t:'a',set}; function set(q){ this.t=q } function put(q){ s.set(q) } function run(){R(s.t)}`,
  `const s={t:'a'}; function set(q){ this.t=q } function put(q){ set.bind(s)(q) } function run(){R(s.t)}`,
  `const s={t:'a', set v(x){this.t=x}}; function put(q){ s.v=q } function run(){R(s.t)}`,
  `class A{t='a'; set v(x){this.t=x} g(){R(this.t)}} const a=new A; function put(q){ a.v=q } function run(){a.g()}`,
  `class A{t='a'; g(){R(this.t)}} function put(q){ A.prototype.g.call({t:q}) } function run(){new A().g()}`,
  `class A{t='a'; g(){R(this.t)}} function put(q){ const o={t:q,g:new A().g}; o.g() } function run(){new A().g()}`,
  `const o={t:'a', g(){R(this.t)}}; function put(q){ const c={...o,t:q}; c.g() } function run(){o.g()}`,
  `const o={t:'a', g(){R(this.t)}}; function put(q){ const c=Object.create(o); c.t=q; c.g() } function run(){o.g()}`,
  `const o={t:'a', g(){R(this.t)}}; function put(q){ o.g.call({t:q}) } function run(){o.g()}`,
  `class A{static t='a'; static g(){R(this.t)}} class B extends A{} function put(q){ B.t=q; B.g() } function run(){A.g()}`,
  `class A{static t='a'; static s(q){this.t=q}} class B extends A{static t='b'} function put(q){ B.s(q) } function run(){R(B.t)}`,
  `class A{ s(q){this.t=q}} class B extends A{t='b'} const b=new B; function put(q){ b.s(q) } function run(){R(b.t)}`,
  `class A{ t='a'; g(){R(this.t)}} class B extends A{ s(q){this.t=q} } const b=new B; function put(q){ b.s(q) } function run(){b.g()}`,
  `class A{ n(){return 'a'} g(){R(this.n())}} let z; class B extends A{ n(){return z} } const b=new B; function put(q){ z=q } function run(){b.g()}`,
  `const l=['a']; function put(q){ l[3]=q } function run(){l.forEach(x=>R(x))}`,
  `const l=['a']; function put(q){ Array.prototype.push.call(l,q) } function run(){l.forEach(x=>R(x))}`,
  `const l=['a']; function put(q){ l.push.apply(l,[q]) } function run(){l.forEach(x=>R(x))}`,
  `const l=['a']; function put(q){ l.forEach((x,i,all)=>{all[i]=q}) } function run(){l.forEach(x=>R(x))}`,
  `const l=['a']; function put(q){ l.sort().push(q) } function run(){R(l[1])}`,
  `const l=['a']; function put(q){ l.unshift(q) } function run(){R(l[0])}`,
  `let l=['a','b']; function put(q){ l=['a',q]; l.reverse() } function run(){R(l[0])}`,
  `function put(q){ const l=['a',q]; l.shift(); R(l[0]) }`,
  `function put(q){ const l=['a',q]; l.sort(); R(l[0]) }`,
  `const l=[{t:'a'}]; function put(q){ l.find(x=>x).t=q } function run(){R(l[0].t)}`,
  `const l=[{t:'a'}]; function put(q){ for(const [i,x] of l.entries()) x.t=q } function run(){R(l[0].t)}`,
  `const l=[{t:'a'}]; function put(q){ l.map(x=>x)[0].t=q } function run(){R(l[0].t)}`,
  `const l=[{t:'a'}]; function put(q){ l.with(1,1)[0].t=q } function run(){R(l[0].t)}`,
  `const l=[{t:'a'}]; function put(q){ l.toSpliced(1,1)[0].t=q } function run(){R(l[0].t)}`,
  `const o={t:'a'}; function put(q){ [].concat(o)[0].t=q } function run(){R(o.t)}`,
  `const o={t:'a'}; function put(q){ new Map([['k',o]]).get('k').t=q } function run(){R(o.t)}`,
  `const o={t:'a'}; function put(q){ new Proxy(o,{}).t=q } function run(){R(o.t)}`,
  `const o={t:'a'}; function put(q){ try{throw o}catch(e){e.t=q} } function run(){R(o.t)}`,
  `const o={t:'a'}; function put(q){ new Promise(r=>r(o)).then(x=>{x.t=q}) } function run(){R(o.t)}`,
  `const o={t:'a'}; function put(q){ o.t+=q } function run(){R(o.t)}`,
  `const o={t:''}; function put(q){ o.t||=q } function run(){R(o.t)}`,
  `const o={}; function put(q){ Object.setPrototypeOf(o,{t:q}) } function run(){R(o.t??'a')}`,
  `const o={}; function put(q){ o.__proto__={t:q} } function run(){R(o.t??'a')}`,
  `let z; const o={__proto__:{get t(){return z}}}; function put(q){ z=q } function run(){R(o.t??'a')}`,
  `const o={t:'a'}; function put(q){ Object.defineProperties(o,{t:{value:q}}) } function run(){R(o.t)}`,
  `const m=new Map([['a','b']]); function put(q){ m.set(q,1) } function run(){for(const [k] of m)R(k)}`,
  `const m=new Map([['a','b']]); function put(q){ m.set('a',q) } function run(){for(const [k,v] of m)R(v)}`,
  `const m=new Map(); function put(q){ m.set(q,'a') } function run(){R([...m].join())}`,
  `const m=new Set(['a']); function put(q){ m.add('b').add(q) } function run(){for(const k of m)R(k)}`,
  `const o={a:'b'}; function put(q){ o[q]='c' } function run(){R(JSON.stringify(o))}`,
  `const o={a:'b'}; function put(q){ o[q]='c' } function run(){for(const k in o)R(k)}`,
  `function put(q){ process.env.T=q } function run(){R(process.env.T)}`,
  `const c=JSON.parse(process.env.C); function put(q){ c.t=q } function run(){const {t}=c; R(t)}`,
  `const c=JSON.parse(process.env.C); function put(q){ Object.assign(c,{t:q}) } function run(){R(c.t)}`,
  `const c=JSON.parse('{}'); function store(x,q){x.t=q} function put(q){ store(c,q) } function run(){R(c.t)}`,
  `const c=process.env.L.split(','); function put(q){ c.push(q) } function run(){c.forEach(x=>R(x))}`,
  `const c=process.argv.slice(2); function put(q){ c.push(q) } function run(){c.forEach(x=>R(x))}`,
  `const c='a,b'.match(/a/g); function put(q){ c.push(q) } function run(){c.forEach(x=>R(x))}`,
  `const u=new URL('http://a'); function put(q){ u.pathname=q } function run(){R(u.href)}`,
  `const u=new URL('http://a'); function put(q){ u.searchParams.set('a',q) } function run(){R(u.toString())}`,
  `const b=Buffer.from('aaaa'); function put(q){ b.write(q) } function run(){R(b.toString())}`,
  `function h(x){R(x)} function put(q){ h\`\${q}\`; [q].map(h) } function run(){h('a'+process.argv[2])}`,
  `function h(x){R(x)} function put(q){ Reflect.apply(h,null,[q]) } function run(){h(process.argv[2])}`,
  `function h(x){R(x)} function put(q){ h.bind(null)(q) } function run(){h(process.argv[2])}`,
  `function h(a,x){R(x)} function put(q){ h.bind(null,1)(q) } function run(){h(1,process.argv[2])}`,
  `let t=process.argv[2]; function put(q){ eval('t=q') } function run(){R(t)}`,
  `const o={toString(){return z}}; let z; function put(q){ z=q } function run(){R(\`\${o}\`)}`,
  `const o={toJSON(){return z}}; let z; function put(q){ z=q } function run(){R(JSON.stringify(o))}`,
  `function put(q){ R(''.padEnd(Number(q),'x')) }`,
  `function put(q){ R(String.fromCharCode(...[...q].map(c=>c.charCodeAt(0)))) }`,
  `function put(q){ R(q.replace(/./g,'x')) }`,
  `function put(q){ R(process.argv[2].replace(/a/g,()=>q)) }`,
  `function put(q){ R('a'.concat(q)) }`,
  `function put(q){ R(new Array(Number(q)).fill('x').join('')) }`,
  `function put(q){ R(JSON.parse('"a"',()=>q)) }`,
  `function put(q){ R(Object.assign({}, {t:q}).t) }`,
  `function put(q){ R(structuredClone({t:q}).t) }`,
  `function P(){this.t='a'} P.prototype.g=function(){R(this.t)}; function K(q){P.call(this); this.t=q} require('util').inherits(K,P); function put(q){ new K(q).g() } function run(){new P().g()}`,
  `function P(){this.t='a'} P.prototype.g=function(){R(this.t)}; function K(q){this.t=q} K.prototype=new P; function put(q){ new K(q).g() }`,
  `const mix={g(){R(this.t)},t:'a'}; class K{constructor(q){this.t=q}} Object.assign(K.prototype,mix); function put(q){ new K(q).g() }`,
  `class A{ t='a'; constructor(o){Object.assign(this,o)} g(){R(this.t)}} function put(q){ new A({t:q}).g() }`,
  `class A{ t='a'; constructor(o){ if(o) return o } } function put(q){ R(new A({t:q}).t) }`,
  `class A{ t='a'; me(){return this} } const a=new A; function put(q){ a.me().t=q } function run(){R(a.t)}`,
  `class A{ static t='a' } function put(q){ new A().constructor.t=q } function run(){R(A.t)}`,
  `const o={t:'a'}; function* g(){yield o} function put(q){ for(const x of g()) x.t=q } function run(){R(o.t)}`,
  `const o={t:'a'}; function put(q){ o.valueOf().t=q } function run(){R(o.t)}`,
  `const o={i:{t:'a'}}; function put(q){ const {...r}=o; r.i.t=q } function run(){R(o.i.t)}`,
  `const o={t:'a'}; function put(q){ [1].forEach(function(){this.t=q},o) } function run(){R(o.t)}`,
  `const o={t:'a'}; function put(q){ [1].reduce((a)=>{a.t=q;return a},o) } function run(){R(o.t)}`,
  `function f(s,t){ arguments[0]=t; R(s) } function put(q){ f('a',q) }`,
  `function put(q){ let s=''; for(let i=0;i<q;i++) s+='x'; R(s+'!') }`,
  `function put(q){ let s=''; for(const c of q) s=s+'x'; R(s+'!') }`,
  `function put(q){ let s=''; for(;;){ if(s.length>q) break; s+='x' } R(s+'!') }`,
  `function put(q){ let s=''; q.forEach(()=>{s+='x'}); R(s+'!') }`,
  `let s=''; function put(){ s+='x' } function run(){R(s+'!')}`,
  `function put(q){ const l=[]; for(const c of q) l.push('x'); R(l.join('')+'!') }`,
  `function put(q){ R(q.map(()=>'x').join('')+'!') }`,
  `function put(q){ R(q.reduce((s)=>s+'x','')+'!') }`,
  `function put(q){ R(Array.from({length:q},()=>'x').join('')+'!') }`,
  `function swap(o){ o.a=o.b } function put(q){ if(q.a!=='ok') return; swap(q); R(q.a) }`,
  `function put(q){ if(q.a!=='ok') return; Object.assign(q,q.more); R(q.a) }`,
  `function put(q){ if(q.i.a!=='ok') return; q.i=q.more; R(q.i.a) }`,
  `function put(q){ const same=q; if(q.a!=='ok') return; same.a=q.b; R(q.a) }`,
  `function put(q){ if(q.a!=='ok') return; for(const k of [1,2]){ R(q.a); require('lib')(q) } }`,
  `function put(q){ const swap=()=>{q[q.k]=q.b}; if(q.a!=='ok') return; swap(); R(q.a) }`,
];

it('calls none of them local, and drops none', async () => {
  const handler = `require('express')().post('/', (req, res) => { put(req.body.q); run(); });`;
  const files = Object.fromEntries(PROGRAMS.map((code, index) => [`${index}.js`, `${code}\n${handler}`]));
  const { findings } = await withRegexes(files).audit();
  const isExposed = (index) => findings.some(({ file, input }) => file === `${index}.js` && input.origin !== 'local');
  expect(PROGRAMS.filter((_, index) => !isExposed(index))).toEqual([]);
});

it('still proves the same kinds of program local where only the command line gets in', async () => {
  const programs = [
    `class A { static t = 'a'; static set(t) { this.t = t; } run() { R(A.t); } } A.set(process.argv[2]); new A().run();`,
    `const settings = JSON.parse(process.env.SETTINGS); settings.name = process.argv[2]; R(settings.name);`,
    `const names = ['a', process.argv[2]]; names.shift(); R(names[0]);`,
    `const byKey = new Map(); byKey.set('a', process.argv[2]); for (const [, name] of byKey) R(name);`,
    `const tool = { name: process.argv[2], run() { R(this.name); } }; tool.run();`,
    `let all = ''; for (const word of process.argv) all += word; R(all);`,
    `R(process.argv.map((word) => word.trim()).join(' '));`,
  ];
  const { findings } = await withRegexes(Object.fromEntries(programs.map((code, at) => [`${at}.mjs`, code]))).audit();
  expect(findings.map(({ input }) => input.origin)).toEqual(programs.map(() => 'local'));
});

it('trusts the check of a member for as long as nothing may change it', async () => {
  await expectOrigins(
    inHandler(`db.prepare(req.body); if (req.body.name !== 'ok') return;
    const user = await db.find(); user.name = req.body.name; console.log(req.body); db.save(req.body.id);
    R(req.body.name); // => none
    db.fill(req.body);
    R(req.body.name); // => unknown`),
  );
});
