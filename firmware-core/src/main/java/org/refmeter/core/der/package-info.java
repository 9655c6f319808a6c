/** Reads and writes DER in place. */
@Internal
package org.refmeter.core.der;

import org.refmeter.core.Internal;
