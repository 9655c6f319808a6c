/** What a dual-band hub keeps and decides about its sub-GHz band (GBCS 10.6.2). */
@Internal
package org.refmeter.core.hub.subghz;

import org.refmeter.core.Internal;
