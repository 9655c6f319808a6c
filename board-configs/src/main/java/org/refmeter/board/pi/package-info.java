/** The buses, pins and watchdog of a Raspberry Pi. */
@Internal
package org.refmeter.board.pi;

import org.refmeter.core.Internal;
