// A node in a group is named after its conditions and its order, which edits change. Only a story with groups needs this.
import { type Node, nodesIn } from '../program.ts';
import type { SavedNode } from './format.ts';
import { fingerprintOf, isListed } from './outline.ts';
import { findTwin, hasSameEffects, isCopy, likeness, mostAlike, type Reader } from './twins.ts';

/** The nodes of a group that have equal conditions differ only in a number. */
export const unnumbered = (title: string): string => title.replace(/-\d+$/, '');

/** `own` has the saved title now, but other lines. */
function findMember(edition: Reader, saved: SavedNode, own: Node, group: string): Node | undefined {
  const { program } = edition;
  const { title, left } = saved;
  // A node that has only grown has not become one with other conditions.
  const hasGrown = likeness(edition, saved, own) === 1;
  const rivals = nodesIn(program.node(group), program).filter(
    (member) => !hasGrown || unnumbered(member.title) === unnumbered(title),
  );
  const doers = left ? rivals.filter((node) => hasSameEffects(edition, saved, node)) : rivals;
  const copies = doers.filter((node) => isCopy(edition, saved, node));
  if (copies.length === 1) return copies[0];
  return left?.effects[0] && doers.length === 1 ? doers[0] : mostAlike(edition, saved, rivals, 0);
}

/** No node has the saved title now. Within its own group, little evidence is enough. */
function findRetitled(edition: Reader, saved: SavedNode, group: string): Node | undefined {
  const rivals = edition.unknownNodes().filter(({ header }) => header.group === edition.node(group)?.title);
  const only = (test: (node: Node) => unknown) => {
    const [first, second] = rivals.filter(test);
    return !second && first;
  };
  return (
    findTwin(edition, saved) ||
    only(({ header }) => saved.when && edition.isAlike(`${header.headers?.when}`, saved.when)) ||
    only((node) => node.header.group && saved.left?.effects[0] && hasSameEffects(edition, saved, node)) ||
    (edition.node(group) && mostAlike(edition, saved, rivals, 0))
  );
}

/** The effects of a plain node that has become a group are followed into its nodes, but now depend on its pick. */
function listGrouped(edition: Reader, { left, outline }: SavedNode, { title, header }: Node): void {
  const [[, complexity, isOnce] = [], second] = header.members ?? [];
  if ((complexity || isOnce || second) && (left?.effects[0] || outline?.some(isListed)))
    edition.lose('changed', title, `The node "${title}" is now a group, whose pick might have been another.`);
}

export function followGroups(edition: Reader, savedNodes: SavedNode[]): void {
  for (const saved of savedNodes) {
    const { title, fingerprint } = saved;
    const own = edition.node(title);
    if (own) listGrouped(edition, saved, own);
    const group = own?.header.group;
    const [oldGroup = '', suffix] = title.split('.');
    const hasChanged = own && group && fingerprintOf(own) !== fingerprint;
    const twin = hasChanged
      ? findMember(edition, saved, own, group)
      : !own && suffix && findRetitled(edition, saved, oldGroup);
    if (!twin) continue;
    edition.titles.set(title, twin.title);
    // A group has no lines of its own, so one that has been renamed is known by its nodes.
    const isNew = !savedNodes.some((other) => other.title === twin.header.group);
    if (twin.header.group && isNew && !edition.node(oldGroup)) edition.titles.set(oldGroup, twin.header.group);
  }
}
