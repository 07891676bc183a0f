import { IntList } from './int-list';

export interface Components {
  count: number;
  /** Components are numbered in reverse topological order: an edge never leads to a higher number. */
  componentOf: Int32Array;
}

/** Tarjan's strongly connected components, with no recursion. Node v has the edges `[edgeStart[v], edgeStart[v + 1])`. */
export function stronglyConnectedComponents(
  edgeStart: ArrayLike<number>,
  target: ArrayLike<number>,
): Components {
  const nodeCount = edgeStart.length - 1;
  const componentOf = new Int32Array(nodeCount).fill(-1);
  const order = new Int32Array(nodeCount);
  const lowLink = new Int32Array(nodeCount);
  const nextEdge = Int32Array.from(edgeStart);
  const path = new IntList();
  const open = new IntList();
  let visited = 0;
  let count = 0;

  const enter = (node: number): void => {
    order[node] = lowLink[node] = ++visited;
    path.push(node);
    open.push(node);
  };

  for (let root = 0; root < nodeCount; root++) {
    if (order[root] === 0) enter(root);
    while (path.length > 0) {
      const node = path.data[path.length - 1];
      if (nextEdge[node] < edgeStart[node + 1]) {
        const next = target[nextEdge[node]++];
        if (order[next] === 0) enter(next);
        else if (componentOf[next] < 0) lowLink[node] = Math.min(lowLink[node], order[next]);
        continue;
      }
      path.pop();
      if (lowLink[node] === order[node]) {
        while (componentOf[node] < 0) componentOf[open.pop()] = count;
        count++;
      } else {
        const parent = path.data[path.length - 1];
        lowLink[parent] = Math.min(lowLink[parent], lowLink[node]);
      }
    }
  }
  return { count, componentOf };
}
