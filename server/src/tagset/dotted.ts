/** Dotted shorthand: `subst:pl:nom.acc:m3` stands for every combination of its alternatives. */

function alternativesOf(tag: string): string[][] {
  return tag.split(':').map((field, index) => {
    const alternatives = field.split('.');
    // Other tagsets have full stops in class names, and tags such as `.` or `$.`.
    return index === 0 || alternatives.includes('') ? [field] : alternatives;
  });
}

/** How many tags `expandDots` would give, without making them. */
export function countMembers(tag: string): number {
  return tag.includes('.') ? alternativesOf(tag).reduce((count, field) => count * field.length, 1) : 1;
}

export function expandDots(tag: string): string[] {
  if (!tag.includes('.')) return [tag];
  return alternativesOf(tag).reduce((heads, field) =>
    heads.flatMap((head) => field.map((value) => `${head}:${value}`)),
  );
}

/** Tags, still dotted where they can be, that stand for every member of `dotted` but `member`. */
export function withoutMember(dotted: string, member: string): string[] {
  const fields = alternativesOf(dotted);
  const values = member.split(':');
  const written = dotted.split(':');
  return fields.flatMap((alternatives, index) => {
    const others = alternatives.filter((value) => value !== values[index]);
    if (others.length === 0) return [];
    return [[...values.slice(0, index), others.join('.'), ...written.slice(index + 1)].join(':')];
  });
}
