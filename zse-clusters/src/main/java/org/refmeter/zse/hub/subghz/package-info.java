/** A dual-band hub's second band: its cluster, its duty cycle and its changes of channel. */
@Internal
package org.refmeter.zse.hub.subghz;

import org.refmeter.core.Internal;
