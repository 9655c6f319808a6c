/** EZSP, versions 13 and 14 onward: the commands and callbacks of a Silicon Labs NCP. */
@Internal
package org.refmeter.zigbee.ezsp;

import org.refmeter.core.Internal;
