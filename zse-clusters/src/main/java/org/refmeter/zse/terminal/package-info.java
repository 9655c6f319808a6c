/** What a hub and a hand-held terminal both need of inter-PAN (GBCS 10.5.3). */
@Internal
package org.refmeter.zse.terminal;

import org.refmeter.core.Internal;
