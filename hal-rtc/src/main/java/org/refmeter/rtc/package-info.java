/** The DS3231 real-time clock: its driver, and a simulation of it at the I2C bus. */
@Internal
package org.refmeter.rtc;

import org.refmeter.core.Internal;
