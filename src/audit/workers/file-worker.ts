import { setFlagsFromString } from 'node:v8';
import './file-thread.js';

// On a large machine V8 lets a heap grow to four times what is live, and a syntax tree is live only briefly.
setFlagsFromString('--heap-growing-percent=40');
// A run is too short to repay V8's eagerness: its optimizing compiler took half of all time, on cores that other
// workers need. V8 passes over a flag that it does not know, and the last two are one setting in different versions.
setFlagsFromString('--no-turbo-inlining');
setFlagsFromString('--interrupt-budget=300000');
setFlagsFromString('--invocation-count-for-turbofan=12000');
