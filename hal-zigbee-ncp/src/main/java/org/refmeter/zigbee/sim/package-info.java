/** A simulated NCP that speaks ASH and EZSP, and the air between several of them. */
@Internal
package org.refmeter.zigbee.sim;

import org.refmeter.core.Internal;
