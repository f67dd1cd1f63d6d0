/** Apart from the code, since the public types must need none of Node's. */
export type RunsIn = 'server' | 'client' | 'tooling' | 'test';
