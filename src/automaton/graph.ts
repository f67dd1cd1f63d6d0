// Strongly connected components and shortest paths, for any graph whose nodes list their edges. No recursion.

export interface GraphEdge<N> {
  to: N;
}

export interface GraphNode<E> {
  /** Its index in the graph's list of nodes. */
  id: number;
  edges: E[];
}

export interface Components<N> {
  /** Every edge stays in its component or leads to an earlier one. */
  members: N[][];
  /** By node id. */
  of: number[];
  /** By component: it holds a cycle. */
  cyclic: boolean[];
}

/** Tarjan's algorithm. */
export function componentsOf<N extends GraphNode<GraphEdge<N>>>(nodes: readonly N[]): Components<N> {
  const of = new Array<number>(nodes.length).fill(-1);
  const order = new Array<number>(nodes.length).fill(-1);
  const low = new Array<number>(nodes.length).fill(0);
  const nextEdge = new Array<number>(nodes.length).fill(0);
  const members: N[][] = [];
  const cyclic: boolean[] = [];
  const open: N[] = [];
  const path: N[] = [];
  let visited = 0;
  for (let root = 0; root < nodes.length; root++) {
    if (order[root] < 0) path.push(nodes[root]);
    while (path.length > 0) {
      const node = path[path.length - 1];
      const { id, edges } = node;
      if (order[id] < 0) {
        order[id] = low[id] = visited++;
        open.push(node);
      }
      if (nextEdge[id] < edges.length) {
        const { to } = edges[nextEdge[id]++];
        if (order[to.id] < 0) path.push(to);
        else if (of[to.id] < 0) low[id] = Math.min(low[id], order[to.id]);
        continue;
      }
      path.pop();
      if (low[id] < order[id]) {
        const parent = path[path.length - 1].id;
        low[parent] = Math.min(low[parent], low[id]);
        continue;
      }
      const component = open.splice(open.lastIndexOf(node));
      for (let i = 0; i < component.length; i++) of[component[i].id] = members.length;
      members.push(component);
      cyclic.push(component.length > 1 || edges.some((edge) => edge.to === node));
    }
  }
  return { members, of, cyclic };
}

export interface Route<N, E> {
  from: N;
  edges: E[];
  to: N;
}

/** Breadth first, along the edges that `edgesOf` gives. */
export function shortestRoute<N, E extends GraphEdge<N>>(
  starts: readonly N[],
  edgesOf: (node: N) => readonly E[],
  isGoal: (node: N) => boolean,
): Route<N, E> | undefined {
  const arrivals = new Map<N, { from: N; edge: E } | undefined>();
  for (const start of starts) arrivals.set(start, undefined);
  for (const node of arrivals.keys()) {
    if (isGoal(node)) {
      const route: Route<N, E> = { from: node, edges: [], to: node };
      for (let arrival = arrivals.get(node); arrival; arrival = arrivals.get(arrival.from)) {
        route.edges.push(arrival.edge);
        route.from = arrival.from;
      }
      route.edges.reverse();
      return route;
    }
    for (const edge of edgesOf(node)) if (!arrivals.has(edge.to)) arrivals.set(edge.to, { from: node, edge });
  }
  return undefined;
}
