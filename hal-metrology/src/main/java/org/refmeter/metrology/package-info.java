/** The Microchip ATM90E32AS metering IC: its driver, and a simulation of it at the SPI bus. */
@Internal
package org.refmeter.metrology;

import org.refmeter.core.Internal;
