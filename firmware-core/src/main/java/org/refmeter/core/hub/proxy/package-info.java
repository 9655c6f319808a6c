/** The state of a hub's gas proxy. Start at {@code GasProxy}. */
@Internal
package org.refmeter.core.hub.proxy;

import org.refmeter.core.Internal;
