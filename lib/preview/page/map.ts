// The map of the story. For a keyboard or a screen reader, the search and the toolbar's menu reach every node.
import { part } from '../../../runtime/player/element/dom.ts';
import { type Chart, type ChartNode, type Host, NODE_HEIGHT, type Point, type Scene } from '../protocol.ts';
import { Viewport } from './viewport.ts';
import { namedButton, panel, whenChanged } from './widgets.ts';

/** Below this scale, titles are hard to read. */
const READABLE = 0.85;

function svg<Tag extends keyof SVGElementTagNameMap>(tag: Tag, attributes: object, ...children: (Node | string)[]) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
  element.append(...children);
  return element;
}

/** A curve that bends at each point between the first and the last. */
function pathThrough([first, ...rest]: Point[]): string {
  const bends = rest.map(([x, y], index) => {
    const next = rest[index + 1];
    return next ? `Q${x},${y} ${(x + next[0]) / 2},${(y + next[1]) / 2}` : `L${x},${y}`;
  });
  return `M${first}${bends.join('')}`;
}

export function createMap(host: Host) {
  const head = { id: 'head', viewBox: '0 0 8 8', refX: 7, refY: 4, markerWidth: 6, markerHeight: 6, orient: 'auto' };
  const content = svg('g', {});
  const marker = svg('marker', head, svg('path', { d: 'M0,0L8,4L0,8z' }));
  const label = 'Nodes and the ways between them. Arrow keys pan; plus and minus zoom.';
  const drawing = svg('svg', {}, marker, content);
  const frame = part('div', 'chart', { tabIndex: 0, role: 'img', ariaLabel: label }, drawing);
  const viewport = new Viewport(frame, content);
  let nodes: (ChartNode & { element: SVGElement })[] = [];
  let arrows: { from: number; element: SVGElement }[] = [];
  let progress: Pick<Scene, 'node' | 'visited'> = { node: null, visited: [] };
  let found: typeof nodes = [];

  function drawNode({ label, title, shape, isUnreached, centre, width }: ChartNode): SVGElement {
    const rx = shape === 'start' || shape === 'switch' ? NODE_HEIGHT / 2 : 6;
    const box = svg('rect', { x: -width / 2, y: -NODE_HEIGHT / 2, width, height: NODE_HEIGHT, rx });
    const tip = title === undefined ? label : `Play from ${title}${isUnreached ? ', which nothing reaches' : ''}`;
    const attributes = { class: `node ${shape}${isUnreached ? ' unreached' : ''}`, transform: `translate(${centre})` };
    const element = svg('g', attributes, svg('title', {}, tip), box, svg('text', {}, label));
    if (title !== undefined) element.onclick = () => host.act({ type: 'goto', node: title });
    return element;
  }

  function mark(): void {
    const visited = new Set(progress.visited);
    for (const { title, element } of nodes) {
      element.classList.toggle('current', title === progress.node);
      element.classList.toggle('visited', title !== undefined && visited.has(title));
    }
    for (const { from, element } of arrows) element.classList.toggle('leaving', nodes[from]?.title === progress.node);
  }

  function followCurrent(): void {
    const current = nodes.find(({ title }) => title === progress.node);
    if (current) viewport.include(current.centre, current.width);
  }
  const followOnMove = whenChanged<string | null>(followCurrent);

  const search = part('input', 'search', { type: 'search', placeholder: 'Find a node', ariaLabel: 'Find a node' });
  const tally = part('span', 'tally', { role: 'status' });
  function find(): void {
    const wanted = search.value.trim().toLowerCase();
    for (const { element } of found) element.classList.remove('found');
    found = wanted ? nodes.filter(({ label }) => label.toLowerCase().includes(wanted)) : [];
    found.sort((a, b) => a.label.length - b.label.length);
    for (const { element } of found) element.classList.add('found');
    tally.textContent = wanted ? `${found.length} found` : '';
  }
  search.oninput = () => {
    find();
    if (found[0]) viewport.focusOn(found[0].centre);
  };
  search.onkeydown = ({ key }) => {
    if (key !== 'Enter') return;
    found.push(...found.splice(0, 1));
    if (found[0]) viewport.focusOn(found[0].centre);
  };

  const tools = [
    tally,
    search,
    namedButton('Zoom out', '−', () => viewport.zoom(0.8)),
    namedButton('Zoom in', '+', () => viewport.zoom(1.25)),
    namedButton('Fit the whole map', 'Fit', () => viewport.fit()),
  ];
  const keys = ['current', 'visited', 'unreached'].map((name) => part('span', `key ${name}`, {}, name));

  return {
    element: panel('map', 'Map', tools, frame, part('p', 'legend', {}, ...keys)),
    drawChart(chart: Chart): void {
      const isFirst = nodes.length === 0;
      nodes = chart.nodes.map((node) => ({ ...node, element: drawNode(node) }));
      arrows = chart.arrows.map(({ from, points, isDashed }) => ({
        from,
        element: svg('path', { class: isDashed ? 'arrow dashed' : 'arrow', d: pathThrough(points) }),
      }));
      const all = document.createDocumentFragment();
      for (const { element } of [...arrows, ...nodes]) all.append(element);
      content.replaceChildren(all);
      drawing.classList.toggle('dense', arrows.length > 200);
      mark();
      find();
      if (isFirst) viewport.fit(READABLE, nodes[0]?.centre);
      followCurrent();
    },
    draw({ node, visited }: Scene): void {
      progress = { node, visited };
      mark();
      followOnMove(node);
    },
  };
}
