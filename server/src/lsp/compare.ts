import type { Documents } from './documents';
import type { Peer } from './peer';
import type { Projects } from './projects';

export function serveCompare(_peer: Peer, _documents: Documents, _projects: Projects): void {}
