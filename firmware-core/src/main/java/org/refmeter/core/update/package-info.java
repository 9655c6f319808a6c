/** Firmware images: their format, their two slots, and their activation (GBCS 11). */
@Internal
package org.refmeter.core.update;

import org.refmeter.core.Internal;
