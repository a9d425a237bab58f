import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { Address, TokenView } from '../state';
import { useDispatch } from './controls';
import { tokenId } from './ids';
import { roughPercent, statusName } from './wording';

/** More room for a tag that is likely to change. */
const SLACK = '    ';

/** Labels under a comma that nobody doubts would only spread the text out. */
function needsLabels({ form, lemma, status }: TokenView): boolean {
  return lemma !== form || /[\p{L}\p{N}]/u.test(form) || (status !== 'decided' && status !== 'suggested');
}

function describe({ form, lemma, tag, features, probability, status }: TokenView): string {
  const reading = [lemma, features ?? tag, probability === undefined ? '' : roughPercent(probability)]
    .join(' ')
    .trim();
  return [form, reading, statusName(status)].filter(Boolean).join(', ');
}

export function Token(props: {
  token: TokenView;
  address: Address;
  current: boolean;
  isHead: boolean;
}): VNode {
  const { token, address, current, isHead } = props;
  const dispatch = useDispatch();
  const [lemma, tag] = needsLabels(token)
    ? [token.lemma, token.features ?? token.tag.replaceAll(':', ' ')]
    : ['', ''];
  // The first labels set the token's width for good, so that no choice makes the lines break anew.
  const room = useRef('');
  if (tag) room.current ||= `${lemma}\n${tag}${token.status === 'doubtful' ? SLACK : ''}`;

  const classes = [
    'token',
    token.status,
    current && 'current',
    isHead && 'head',
    !token.spaceBefore && 'joined',
    token.rival && (token.rival.onPath ? 'rival' : 'rival off-path'),
  ];
  const description = describe(token);
  return (
    <span
      id={tokenId(address)}
      class={classes.filter(Boolean).join(' ')}
      role="button"
      aria-current={current}
      aria-label={description}
      title={description}
      data-room={room.current}
      onClick={() => dispatch({ type: 'select', address })}
    >
      <span class="form">{token.form}</span>
      <span class="lemma">
        {token.chosen > 1 && <b>+{token.chosen - 1} </b>}
        {lemma}
      </span>
      <span class="tag">{tag}</span>
    </span>
  );
}
