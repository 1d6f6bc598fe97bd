// Compares what somebody has typed with names. Letter case, accents, dashes and spaces do not matter.
import { nameOf, shapeOf, words } from './aircraft.js';

const STROKED = { Ø: 'O', Ł: 'L', Đ: 'D' };
const OTHER_WORDS = { glider: 'sailplane', plane: 'aeroplane airplane plane', jet: 'aeroplane airplane plane jet', rotor: 'helicopter', drone: 'drone', balloon: 'balloon' };

/** Fewer letters are more likely a competition number than the start of a word. */
const SHORTEST_KIND = 3;

export const plain = (text) => String(text ?? '').toUpperCase().normalize('NFKD').replace(/[ØŁĐ]/g, (letter) => STROKED[letter]).replace(/[^\p{L}\p{N}]/gu, '');

export const isCalled = (aircraft, name) => plain(name) !== ''
  && [aircraft.id, aircraft.address, aircraft.registration, aircraft.competition_number].some((known) => plain(known) === plain(name));

/** Tests an aircraft for a part of its names, its address or its model, or for the start of a word for its kind. */
export function matcherOf(typed) {
  const wanted = plain(typed).replace(/^(FLR|ICA|OGN|FNT|RND|0X)(?=[\dA-F]{6}$)/, '');
  const isKind = (one) => `${words(one.category)} ${OTHER_WORDS[shapeOf(one)] ?? ''}`.split(' ').some((_, i, all) => plain(all.slice(i).join('')).startsWith(wanted));
  // Every id begins with the name of its table, so that counts only if it was meant.
  const isId = (one) => !one.anonymous && (typed.includes(':') ? plain(one.id).startsWith(wanted) : plain(one.address).includes(wanted));
  return (one) => plain(nameOf(one)).includes(wanted) || plain(one.model).includes(wanted) || isId(one) || (wanted.length >= SHORTEST_KIND && isKind(one));
}
