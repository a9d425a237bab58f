export interface Fsa5Arc {
  label: number;
  final: boolean;
  /** The index of a node, if the arc leads to one. */
  target?: number;
}

/** An automaton in Morfologik's FSA5 format. The first node is the root. `countLength` above 0 numbers the nodes. */
export function fsa5Of(nodes: readonly Fsa5Arc[][], { targetLength = 3, countLength = 0 } = {}) {
  // The format starts with a node that stands for none, and one whose arc leads to the root.
  const all = [
    [{ label: 0, final: false }],
    [{ label: 94, final: false, target: 0 }],
    ...nodes,
  ] as Fsa5Arc[][];
  const isNext = (node: number, arc: Fsa5Arc) => arc === all[node].at(-1) && arc.target === node - 1;
  const lengthOf = (node: number, arc: Fsa5Arc) => (isNext(node, arc) ? 1 : targetLength);
  const addresses = [0];
  all.forEach((arcs, node) =>
    addresses.push(arcs.reduce((end, arc) => end + 1 + lengthOf(node, arc), addresses[node] + countLength)),
  );
  const body = all.flatMap((arcs, node) => [
    ...Buffer.alloc(countLength, 0xff),
    ...arcs.flatMap((arc) => {
      const flags =
        Number(arc.final) + (node > 0 && arc === arcs.at(-1) ? 2 : 0) + (isNext(node, arc) ? 4 : 0);
      const address = arc.target === undefined || isNext(node, arc) ? 0 : addresses[arc.target + 2];
      const field = Buffer.alloc(lengthOf(node, arc));
      field.writeUIntLE(8 * address + flags, 0, field.length);
      return [arc.label, ...field];
    }),
  ]);
  return Buffer.from([...Buffer.from('\\fsa\x05_+'), 16 * countLength + targetLength, ...body]);
}

/** The same, for a set of sequences. Text is stored as UTF-8. */
export function fsa5(sequences: readonly (string | Buffer)[], options?: Parameters<typeof fsa5Of>[1]) {
  const nodes: Fsa5Arc[][] = [[]];
  for (const bytes of sequences.map((sequence) => Buffer.from(sequence))) {
    let arcs = nodes[0];
    bytes.forEach((label, index) => {
      if (!arcs.some((known) => known.label === label)) arcs.push({ label, final: false });
      const arc = arcs.find((known) => known.label === label)!;
      if (index === bytes.length - 1) arc.final = true;
      else arcs = nodes[(arc.target ??= nodes.push([]) - 1)];
    });
  }
  return fsa5Of(nodes, options);
}
