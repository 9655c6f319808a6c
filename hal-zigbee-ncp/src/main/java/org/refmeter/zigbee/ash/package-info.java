/** ASH version 2: the reliable link over the UART between a host and its NCP. */
@Internal
package org.refmeter.zigbee.ash;

import org.refmeter.core.Internal;
