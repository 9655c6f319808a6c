/** The real-time clocks, their simulated chips, and the watchdog. */
@Internal
package org.refmeter.rtc;

import org.refmeter.core.Internal;
