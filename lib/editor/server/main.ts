// The entry of the server that an editor's extension bundles.
import { serve } from './server.ts';

serve();
