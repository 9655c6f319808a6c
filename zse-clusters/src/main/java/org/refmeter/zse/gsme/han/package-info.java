/** The gas meter on its home network, where it sleeps. Start at {@code GasHan}. */
@Internal
package org.refmeter.zse.gsme.han;

import org.refmeter.core.Internal;
