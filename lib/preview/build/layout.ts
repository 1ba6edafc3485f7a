// Places the boxes of a map, and routes its arrows.
import dagre from '@dagrejs/dagre';
import { NODE_HEIGHT, type Point } from '../protocol.ts';

export type Link = [from: number, to: number];

export interface Layout {
  centres: Point[];
  routes: Point[][];
}

/** Dagre's time grows steeply with the arrows that cross ranks. Past this many it gets a spanning tree alone. */
const MOST_ROUTED = 120;
/** Past this many boxes even a tree takes seconds, and a long one overflows dagre's stack. */
const MOST_PLACED = 1500;
const GAP = 20;
const RANK_GAP = 36;

/** The first link into each box, breadth first, and each box's distance from its root. */
function spanningTree(count: number, links: Link[]) {
  const leaving = Array.from({ length: count }, (): Link[] => []);
  for (const link of links) leaving[link[0]]?.push(link);
  const depths = new Map<number, number>();
  const tree: Link[] = [];
  for (let root = 0; root < count; root++) {
    const queue = depths.has(root) ? [] : [root];
    if (!depths.has(root)) depths.set(root, 0);
    for (const from of queue) {
      for (const link of leaving[from] ?? []) {
        if (depths.has(link[1])) continue;
        depths.set(link[1], (depths.get(from) ?? 0) + 1);
        tree.push(link);
        queue.push(link[1]);
      }
    }
  }
  return { tree, depths };
}

function withDagre(widths: number[], links: Link[], ranker: 'network-simplex' | 'tight-tree'): Layout {
  const graph = new dagre.graphlib.Graph();
  graph.setGraph({ nodesep: GAP, edgesep: GAP / 2, ranksep: RANK_GAP, ranker });
  for (const [index, width] of widths.entries()) graph.setNode(`n${index}`, { width, height: NODE_HEIGHT });
  for (const [from, to] of links) if (from !== to) graph.setEdge(`n${from}`, `n${to}`, {});
  dagre.layout(graph);
  const pointOf = ({ x, y }: { x: number; y: number }): Point => [Math.round(x), Math.round(y)];
  return {
    centres: widths.map((_, index) => pointOf(graph.node(`n${index}`))),
    routes: links.map(([from, to]) => graph.edge(`n${from}`, `n${to}`)?.points.map(pointOf) ?? []),
  };
}

function inRows(widths: number[], depths: Map<number, number>): Point[] {
  const centres: Point[] = [];
  const filled: number[] = [];
  for (const [index, depth] of depths) {
    const [left, width] = [filled[depth] ?? 0, widths[index] ?? 0];
    centres[index] = [left + width / 2, depth * (NODE_HEIGHT + RANK_GAP)];
    filled[depth] = left + width + GAP;
  }
  return centres;
}

/** From the foot of one box to the head of another, or round the side of a box that leads to itself. */
function direct([from, to]: Link, centres: Point[], widths: number[]): Point[] {
  const [[x, y], [toX, toY]] = [centres[from] ?? [0, 0], centres[to] ?? [0, 0]];
  const side = x + (widths[from] ?? 0) / 2;
  const at = (left: number, top: number): Point => [left, top];
  if (from === to) return [at(side, y - 8), at(side + 16, y - 12), at(side + 16, y + 12), at(side, y + 8)];
  const [foot, head] = [y + NODE_HEIGHT / 2, toY - NODE_HEIGHT / 2];
  return [at(x, foot), at(x, foot + 16), at(toX, head - 16), at(toX, head)];
}

function place(widths: number[], links: Link[]): Layout {
  if (links.length <= MOST_ROUTED && widths.length <= MOST_PLACED) return withDagre(widths, links, 'network-simplex');
  const { tree, depths } = spanningTree(widths.length, links);
  const centres = widths.length > MOST_PLACED ? inRows(widths, depths) : withDagre(widths, tree, 'tight-tree').centres;
  return { centres, routes: [] };
}

export function layOut(widths: number[], links: Link[]): Layout {
  const { centres, routes } = place(widths, links);
  return {
    centres,
    routes: links.map((link, index) => (routes[index]?.[0] ? routes[index] : direct(link, centres, widths))),
  };
}
