/** The ATM90E32AS, the contactor, and the rest that a meter has on its pins. */
@Internal
package org.refmeter.metrology;

import org.refmeter.core.Internal;
