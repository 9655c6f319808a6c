/** What a gas meter and its proxy both know of the supplier's terms. */
@Internal
package org.refmeter.core.gas.terms;

import org.refmeter.core.Internal;
