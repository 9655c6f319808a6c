/** Drivers for a gas meter's parts: the pulse input, the valve, the battery and the sensors. */
@Internal
package org.refmeter.metrology.gas;

import org.refmeter.core.Internal;
